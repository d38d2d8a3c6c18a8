using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>
/// An edit within one line that clears a diagnostic: <paramref name="Span"/> becomes <paramref name="NewText"/>.
/// </summary>
internal sealed record Fix(TextSpan Span, string NewText);
