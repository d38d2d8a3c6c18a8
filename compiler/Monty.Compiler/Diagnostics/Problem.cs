using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>
/// A diagnostic without its message and hint. A large program can have millions, so its rule adds those only to
/// the few that are shown.
/// </summary>
/// <remarks>
/// It is a class because .NET ships LINQ precompiled for classes only. LINQ over a struct of ours is compiled anew at
/// each start, which a small build would feel.
/// </remarks>
/// <param name="Rule">What was found.</param>
/// <param name="Line">Its line.</param>
/// <param name="Span">The text to underline.</param>
/// <param name="Value">For <see cref="Rule.Wraps"/>, the exact result.</param>
internal sealed record Problem(Rule Rule, int Line, TextSpan Span, long Value = 0)
{
    public DiagnosticSeverity Severity { get; init; } = Rule.Severity;
}
