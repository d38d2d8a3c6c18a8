using Monty.Tester.Cases;
using Monty.Tester.Judging;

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

    public static IEnumerable<Entry> Entries(IEnumerable<Finding> findings)
    {
        ILookup<SymptomKind, Finding> ofKind = findings.ToLookup(finding => finding.Symptom.Kind);
        IEnumerable<IEnumerable<Finding>> origins = ofKind[SymptomKind.NeverSet].GroupBy(each => each.Symptom.Identity);
        return origins.Concat(AlikeWaysOut(ofKind[SymptomKind.LeftBehind])).Select(alike => new Entry([new([.. alike])]));
    }

    // Ways out are compared by their first run with values on the stack. That of "can't pop an empty stack" has no such
    // run, and no node to leave. So it goes with any that leaves the same file and line, and perhaps more.
    private static IEnumerable<IEnumerable<Finding>> AlikeWaysOut(IEnumerable<Finding> leaks)
    {
        var groups = new List<(HashSet<string> Left, List<Finding> Findings)>();
        foreach (var wayOut in leaks.GroupBy(leak => leak.Symptom.Memory!.WayOut).OrderBy(way => !way.Any(HasValues)))
        {
            Finding example = wayOut.FirstOrDefault(HasValues) ?? wayOut.First();
            List<Finding> ofExample = [.. wayOut.Where(leak => leak.Case == example.Case)];
            HashSet<string> left = [.. ofExample.Select(leak => leak.Symptom.Detail)];
            int alike = groups.FindIndex(
                group => HasValues(example) ? left.SetEquals(group.Left) : left.IsSubsetOf(group.Left));
            if (alike >= 0) groups[alike].Findings.AddRange(wayOut);
            else groups.Add((left, [.. wayOut.OrderBy(leak => leak.Case != example.Case)]));
        }

        return groups.Select(group => group.Findings);
    }

    private static bool HasValues(Finding leak) => leak.Trial.Program.StoppingLine is { } stop
        ? stop.Depth > 0
        : leak.Trial.Program.StateAfter(int.MaxValue) is { Values: not [] };
}
