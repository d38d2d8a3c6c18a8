using Monty.Compiler.Diagnostics;

namespace Monty.Compiler;

/// <summary>The outcome of <see cref="Compilation.Save"/>.</summary>
public sealed class SaveResult
{
    internal SaveResult(DiagnosticSummary summary) => Summary = summary;

    /// <summary>True if the files were written; false if there were errors, and nothing was.</summary>
    public bool Success => Summary.Errors == 0;

    /// <summary>
    /// The 50 most serious diagnostics, in source order, with the severity that the options gave them.
    /// </summary>
    public IReadOnlyList<Diagnostic> Diagnostics => field ??= Summary.MostSerious(DiagnosticSummary.MaxKept);

    internal DiagnosticSummary Summary { get; }
}
