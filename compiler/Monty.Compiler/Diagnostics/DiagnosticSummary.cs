namespace Monty.Compiler.Diagnostics;

/// <summary>One program's diagnostics in bounded memory: the first of each code, and a count of all.</summary>
internal sealed class DiagnosticSummary(Func<Problem, Diagnostic> explain)
{
    public const int MaxKept = 50;

    private readonly List<Problem> _kept = [];
    private readonly int[] _counts = new int[Rule.All.Count];

    /// <summary>Whether the file is not Monty at all. Its one diagnostic then says what it is.</summary>
    public bool IsForeign { get; init; }

    public int Errors { get; private set; }

    public int Warnings { get; private set; }

    public int Notes { get; private set; }

    public int Total => Errors + Warnings + Notes;

    public void Add(Problem problem)
    {
        Count(problem.Rule, problem.Severity, 1);
        if (CountOf(problem.Rule) <= MaxKept) _kept.Add(problem);
    }

    public void Count(Rule rule, DiagnosticSeverity severity, int count)
    {
        _counts[Rule.All.IndexOf(rule)] += count;
        if (severity == DiagnosticSeverity.Error) Errors += count;
        else if (severity == DiagnosticSeverity.Warning) Warnings += count;
        else Notes += count;
    }

    public int CountOf(Rule rule) => _counts[Rule.All.IndexOf(rule)];

    /// <summary>
    /// The most serious, in source order. What stops the program goes first, so no flood of warnings hides it.
    /// </summary>
    public List<Diagnostic> MostSerious(int count, int ofEachCode = MaxKept) =>
    [
        .. _kept.GroupBy(problem => problem.Rule).SelectMany(sameCode => sameCode.Take(ofEachCode))
            .OrderBy(problem => problem.Rule.StopsProgram ? 0 : 1)
            .ThenByDescending(problem => (int)problem.Rule.Severity)
            .ThenBy(problem => problem.Span.Start)
            .Take(count)
            .OrderBy(_kept.IndexOf)
            .Select(explain),
    ];
}
