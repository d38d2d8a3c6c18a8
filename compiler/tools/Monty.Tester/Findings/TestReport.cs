using Monty.Tester.Cases;

namespace Monty.Tester.Findings;

internal enum Verdict
{
    Passed,
    Failed,
    Skipped,
}

/// <summary>The verdict on one case, and for a skipped one the reason.</summary>
internal sealed record CaseResult(Case Case, Verdict Verdict, string? Reason = null)
{
    public TimeSpan Duration { get; init; }
}

/// <summary>Counts of verdicts.</summary>
internal sealed record Tally(string Name, IReadOnlyList<CaseResult> Results)
{
    public int Passed => Count(Verdict.Passed);

    public int Failed => Count(Verdict.Failed);

    public int Skipped => Count(Verdict.Skipped);

    private int Count(Verdict verdict) => Results.Count(result => result.Verdict == verdict);
}

/// <summary>All that a run of <c>montyc test</c> found.</summary>
internal sealed record TestReport(
    IReadOnlyList<string> Command, int Seed, IReadOnlyList<CaseResult> Results, IReadOnlyList<Cause> Causes)
{
    /// <summary>
    /// What is worth knowing but is no failure. A note may have several lines, and is not yet safe to show.
    /// </summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Tally Total => new("total", Results);

    public IEnumerable<Tally> Features =>
        Results.GroupBy(result => result.Case.Feature, (name, results) => new Tally(name, [.. results]));
}
