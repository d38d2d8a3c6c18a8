using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>
/// The faults of memory that no feature is to blame for: what a way out leaves behind, and a read of what was never set.
/// The tool has told all about them. So they need no experiment, and keep no other case waiting.
/// </summary>
internal static class StandaloneFaults
{
    // A run that went astray may have left by a way that it was never meant to take. And if it followed a pointer that
    // was never set, its later reads of unset memory are only what it found there.
    public static IEnumerable<Finding> In(Case test, Trial trial) =>
        from fault in trial.WentAstray ? trial.Memory.UnsetReads.Take(1) : trial.Memory.Faults
        where fault.Role == Role.Standalone
        select new Finding(test, Feature.Memory, trial, fault, Line: 0);

    /// <summary>An entry for each origin of unset memory, and one for all that is left, with a symptom for each exit.</summary>
    public static IEnumerable<Entry> Entries(IEnumerable<Finding> findings, Coverage coverage)
    {
        ILookup<SymptomKind, Finding> ofKind = findings.ToLookup(finding => finding.Symptom.Kind);
        foreach (var origin in ofKind[SymptomKind.NeverSet].GroupBy(finding => finding.Symptom.Identity))
            yield return new([new([.. origin])]);

        var exits = ofKind[SymptomKind.LeftBehind].GroupBy(leak => coverage.WayOutOf(leak.Trial));
        if (exits.Any()) yield return new([.. exits.Select(leaks => OfExit(leaks, coverage))]);
    }

    // The example is the first run that leaves the most.
    private static Evidence OfExit(IGrouping<CodePlace?, Finding> leaks, Coverage coverage) =>
        new([.. leaks.OrderByDescending(leak => leak.Trial.Memory.Faults.Count)])
        {
            MayLackFile = coverage.Trials.Any(trial => coverage.WayOutOf(trial) == leaks.Key
                && !trial.Memory.Faults.Any(fault => fault.Memory?.Thing == Thing.OpenFile)),
        };
}
