using Monty.Compiler.Text;

namespace Monty.Compiler.Emit;

/// <summary>
/// Says that a method's IL from <paramref name="Offset"/> comes from the instruction at <paramref name="Span"/>.
/// There is one for each line, so it holds no reference for the collector to follow.
/// </summary>
internal readonly record struct SourceMark(int Offset, int Line, TextSpan Span);
