using Monty.Tester.Cases;
using Monty.Tester.Judging;

namespace Monty.Tester.Findings;

internal enum Verdict
{
    Passed,
    Failed,
    Skipped,
}

/// <summary>
/// The verdict on one case. Only <see cref="Of"/> can make a pass, and it does so from the trial alone, before any
/// question of blame is asked.
/// </summary>
internal sealed record CaseResult
{
    private CaseResult(Case test, Verdict verdict) => (Case, Verdict) = (test, verdict);

    public Case Case { get; }

    public Verdict Verdict { get; }

    /// <summary>Null if it was not run.</summary>
    public Trial? Trial { get; private init; }

    /// <summary>Why it failed, or what it waits for. Null if no feature is to blame.</summary>
    public Blame? Blame { get; private init; }

    /// <summary>For a failure: see <see cref="StandaloneFaults"/>.</summary>
    public IReadOnlyList<Finding> Standalone { get; init; } = [];

    public IEnumerable<Finding> Causes => (Blame?.Causes ?? []).Concat(Standalone);

    /// <summary>Whether only the lines before a grey case were judged. They can show a fault, and no more.</summary>
    public bool IsOfStartOnly { get; init; }

    /// <summary>Null if that is not known.</summary>
    public bool? IsResultRight => IsOfStartOnly && Trial!.IsResultRight ? null : Trial?.IsResultRight;

    public MemoryCheck Memory => Trial is null || (IsOfStartOnly && !Trial.Memory.IsFaulty)
        ? new([], Gap: $"It was not judged: {Reason}.")
        : Trial.Memory;

    /// <summary>Why it was skipped, or in what other form than its own a file was judged.</summary>
    public string? Reason { get; init; }

    /// <summary>The faulty feature for which it was skipped.</summary>
    public Feature? WaitsFor => Verdict == Verdict.Skipped ? Blame?.Causes[0].Feature : null;

    public static CaseResult Skipped(Case test, string reason) => new(test, Verdict.Skipped) { Reason = reason };

    public static CaseResult Waiting(Case test, Finding cause, Trial? failed = null) => new(test, Verdict.Skipped)
    {
        Trial = failed,
        Blame = new Blame.Earlier(cause),
        Reason = $"waiting for {cause.Feature.Row}",
    };

    /// <param name="test">The case.</param>
    /// <param name="trial">What the untouched interpreter did.</param>
    /// <param name="findBlame">Called only if a feature is to blame.</param>
    public static async Task<CaseResult> Of(Case test, Trial trial, Func<Task<Blame>> findBlame)
    {
        if (trial.IsRight) return new(test, Verdict.Passed) { Trial = trial };

        // A teacher wants to know whether each file of theirs came out right, whatever the reason. So none waits.
        Blame? blame = trial.Symptoms is [] ? null : await findBlame();
        List<Finding> standalone = [.. StandaloneFaults.In(test, trial)];
        bool mayWait = !test.IsUsersOwn && standalone is [];
        return mayWait && blame is Blame.Earlier(var cause) && cause.Feature != test.Feature
            ? Waiting(test, cause, trial)
            : new(test, Verdict.Failed) { Trial = trial, Blame = blame, Standalone = standalone };
    }
}
