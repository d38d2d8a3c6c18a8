namespace Monty.Compiler.Analysis;

/// <summary>One program's diagnostics in bounded memory: the first of each code, and a count of all.</summary>
internal sealed class DiagnosticSummary
{
    public const int MaxKept = 50;

    private readonly Checker _checker;
    private readonly List<Finding> _kept = [];
    private readonly int[] _counts = new int[Rule.All.Length];

    public DiagnosticSummary(Checker checker)
    {
        _checker = checker;
        foreach (Finding finding in checker.Findings())
        {
            if (finding.Severity == DiagnosticSeverity.Error) Errors++;
            else if (finding.Severity == DiagnosticSeverity.Warning) Warnings++;
            else Notes++;

            if (++_counts[Array.IndexOf(Rule.All, finding.Rule)] <= MaxKept) _kept.Add(finding);
        }
    }

    public int Errors { get; }

    public int Warnings { get; }

    public int Notes { get; }

    public int Total => Errors + Warnings + Notes;

    public int CountOf(Rule rule) => _counts[Array.IndexOf(Rule.All, rule)];

    /// <summary>The most serious, in source order. What stops the program goes first, so no flood of warnings hides it.</summary>
    public List<Diagnostic> MostSerious(int count, int ofEachCode = MaxKept) =>
    [
        .. _kept.GroupBy(finding => finding.Rule).SelectMany(sameCode => sameCode.Take(ofEachCode))
            .OrderByDescending(finding => finding.Rule.StopsProgram)
            .ThenByDescending(finding => finding.Rule.Severity)
            .ThenBy(finding => finding.Span.Start)
            .Take(count)
            .OrderBy(_kept.IndexOf)
            .Select(_checker.Explain),
    ];
}
