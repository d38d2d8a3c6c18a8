using Monty.Tester.Cases;
using Monty.Tester.Judging;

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
    /// <summary>Null if it was not run.</summary>
    public Trial? Trial { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The faulty feature for which it was skipped.</summary>
    public Feature? WaitsFor { get; init; }

    /// <summary>Whether it went wrong in a way of its own, which may or may not follow from what it waits for.</summary>
    public bool HidesFailure { get; init; }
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
    IReadOnlyList<string> Command, int Seed, IReadOnlyList<CaseResult> Results, IReadOnlyList<Entry> Entries)
{
    /// <summary>
    /// What is worth knowing but is no failure. A note may have several lines, and is not yet safe to show.
    /// </summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Tally Total => new("total", Results);

    public IEnumerable<Tally> Groups =>
        Results.GroupBy(result => result.Case.Group, (name, results) => new Tally(name, [.. results]));
}
