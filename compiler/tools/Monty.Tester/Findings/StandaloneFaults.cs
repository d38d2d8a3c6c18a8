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

    /// <summary>The one entry for all that is left behind, if anything is. It has a symptom for each exit.</summary>
    public static Entry[] OfExits(IEnumerable<Finding> leaks, Coverage coverage) => leaks.Any()
        ? [new([.. leaks.GroupBy(leak => coverage.WayOutOf(leak.Trial)).Select(exit => OfExit(exit, coverage))])]
        : [];

    // The example is the first run that leaves the most.
    private static Evidence OfExit(IGrouping<CodePlace?, Finding> leaks, Coverage coverage) =>
        new([.. leaks.OrderByDescending(leak => leak.Trial.Memory.Faults.Count)])
        {
            MayLackFile = coverage.Trials.Any(trial => coverage.WayOutOf(trial) == leaks.Key
                && !trial.Memory.Faults.Any(fault => fault.Memory?.Thing == Thing.OpenFile)),
        };
}
