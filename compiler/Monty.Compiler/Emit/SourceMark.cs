using Mono.Cecil;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Emit;

/// <summary>
/// Says that the IL from <paramref name="Index"/> in <paramref name="Method"/> comes from <paramref name="Source"/>.
/// </summary>
internal sealed record SourceMark(MethodDefinition Method, int Index, Instruction Source);
