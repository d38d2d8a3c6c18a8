namespace Monty.Compiler.Analysis;

/// <summary>Diagnostics for a person to read: the most serious few, and a count of all.</summary>
internal sealed class DiagnosticSummary
{
    public const int MaxShown = 50;

    public DiagnosticSummary(params IEnumerable<Checker> checkers)
    {
        // What stops a program is kept first, so that a flood of warnings cannot hide it.
        var kept = new List<Diagnostic>();
        int stopping = 0;
        foreach (Checker checker in checkers)
        {
            foreach (Finding finding in checker.Findings())
            {
                if (finding.Severity == DiagnosticSeverity.Error) Errors++;
                else if (finding.Severity == DiagnosticSeverity.Warning) Warnings++;
                else Notes++;

                bool stops = finding.Rule.StopsProgram;
                if (kept.Count == MaxShown)
                {
                    if (!stops || stopping == MaxShown) continue;
                    kept.RemoveAt(kept.FindLastIndex(diagnostic => !diagnostic.Rule.StopsProgram));
                }

                kept.Add(checker.Explain(finding));
                if (stops) stopping++;
            }
        }

        Shown = kept;
    }

    /// <summary>In the order of the files and their lines.</summary>
    public IReadOnlyList<Diagnostic> Shown { get; }

    public int Errors { get; }

    public int Warnings { get; }

    public int Notes { get; }
}
