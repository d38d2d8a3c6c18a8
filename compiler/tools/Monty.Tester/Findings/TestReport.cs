using Monty.Tester.Building;
using Monty.Tester.Processes;

namespace Monty.Tester.Findings;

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

    /// <summary>That the interpreter may not be the one that was meant. It stands with the totals.</summary>
    public string? Warning { get; init; }

    /// <summary>Null for an interpreter that was given as a command.</summary>
    public CBuild? Build { get; init; }

    /// <summary>Why nothing could be tested.</summary>
    public CannotStartException? Error { get; init; }

    /// <summary>
    /// Null if no C was compiled. What we cannot build at all, the course's stricter line cannot either.
    /// </summary>
    public CourseVerdict? Course => Error is { IsCompileError: true } ? new(false, false) : Build?.Course;

    public Tally Total => new("total", Results);

    public bool FailsOnlyForMemory =>
        Total.Failed > 0 && Results.All(result => result.IsResultRight == true);

    public IEnumerable<Tally> Groups =>
        Results.GroupBy(result => result.Case.Group, (name, results) => new Tally(name, [.. results]));

    public IEnumerable<CaseResult> UsersFiles => Results.Where(result => result.Case.IsUsersOwn);

    /// <summary>Counting from 1.</summary>
    public int NumberOf(Entry entry) => Entries.TakeWhile(other => !ReferenceEquals(other, entry)).Count() + 1;

    /// <returns>The number of the entry that a case's failure is put down to, or that it waits for; else null.</returns>
    public int? EntryOf(CaseResult result) => result.Causes.FirstOrDefault() is { } cause
        ? NumberOf(Entries.First(entry => entry.Findings.Any(finding => ReferenceEquals(finding, cause))))
        : null;

    /// <summary>The cases that failed with a symptom of an entry.</summary>
    public IEnumerable<CaseResult> FailuresOf(Entry entry)
    {
        var findings = new HashSet<Finding>(entry.Findings, ReferenceEqualityComparer.Instance);
        return Results.Where(result => result.Verdict == Verdict.Failed && result.Causes.Any(findings.Contains));
    }
}
