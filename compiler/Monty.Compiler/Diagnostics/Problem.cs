using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>
/// A diagnostic without its message and hint. A large program can have millions, so <see cref="Explainer"/> adds those
/// only to the few that are shown. As a struct, it would have the JIT compile a hundred methods of LINQ in each build.
/// </summary>
/// <param name="Rule">What was found.</param>
/// <param name="Line">Its line.</param>
/// <param name="Span">The text to underline.</param>
/// <param name="Value">For <see cref="Rule.Wraps"/>, the exact result.</param>
internal sealed record Problem(Rule Rule, int Line, TextSpan Span, long Value = 0)
{
    public DiagnosticSeverity Severity { get; init; } = Rule.Severity;
}
