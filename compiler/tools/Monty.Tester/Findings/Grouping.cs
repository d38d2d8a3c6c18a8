using Monty.Tester.Cases;
using Monty.Tester.Judging;

namespace Monty.Tester.Findings;

/// <summary>Makes entries of findings: first those that show the same symptom, then the symptoms of one bug.</summary>
internal static class Grouping
{
    /// <param name="findings">In the order of their cases, and then those of <see cref="StandaloneFaults"/>.</param>
    /// <param name="coverage">Which functions each run entered.</param>
    public static IEnumerable<Entry> Entries(IEnumerable<Finding> findings, Coverage coverage)
    {
        ILookup<bool, Finding> isLeft = findings.ToLookup(each => each.Symptom.Kind == SymptomKind.LeftBehind);
        var entries = new List<List<Evidence>>();
        foreach (Evidence symptom in isLeft[false].GroupBy(SymptomOf, (_, alike) => new Evidence([.. alike])))
        {
            bool IsSameBug(Evidence other) => MayShare(symptom) && MayShare(other)
                && (HaveSameRows(symptom, other) || ShareSuspect(symptom, other, coverage));
            if (entries.Find(entry => entry.Any(IsSameBug)) is { } earlier) earlier.Add(symptom);
            else entries.Add([symptom]);
        }

        return entries.Select(symptoms => new Entry(symptoms)).Concat(StandaloneFaults.OfExits(isLeft[true], coverage))
            .OrderBy(entry => entry.Findings.Min(UrgencyOf));

        static bool MayShare(Evidence evidence) => evidence.Example.Symptom.Role != Role.Standalone;
    }

    // Findings with equal keys show the same symptom.
    private static (object Symptom, string? Row) SymptomOf(Finding finding)
    {
        Symptom symptom = finding.Symptom;

        // "It prints something else" is true of a sub that is reversed and of a mul that adds, which are two bugs.
        bool isVague = symptom is { Aspect: Aspect.Path, Detail: "" };

        // A layout is tried with each opcode, so one bug garbles a different message in each of its cases.
        bool isOfLayout = finding.Feature.Kind is FeatureKind.Layout or FeatureKind.Size or FeatureKind.Grey;

        // Five operators that were copied from one another leave the same link wrong, each in its own function.
        if (finding.Link is { } link) return ((link.Depth, Math.Min(link.Target, 0)), null);
        if (symptom.Kind is SymptomKind.NotImplemented or SymptomKind.Varies) return (symptom.Kind, null);
        if (symptom.Memory is not null) return (symptom.Identity, null);
        return isVague || isOfLayout ? (symptom.Kind, finding.Feature.Row) : (symptom.Identity, null);
    }

    // A test in div that is turned round gives a false error on two values, and a crash on none.
    private static bool HaveSameRows(Evidence one, Evidence other)
    {
        static HashSet<string> Rows(Evidence evidence) => [.. evidence.Findings.Select(finding => finding.Feature.Row)];

        // Nodes that are never freed have nothing to do with a "push 1a" that is let through, though both are push's.
        bool isUnrelatedLeak = one.Example.Feature != other.Example.Feature
            && (one.Example.Symptom.Aspect == Aspect.Leak) != (other.Example.Symptom.Aspect == Aspect.Leak);
        return Rows(one).SetEquals(Rows(other)) && !isUnrelatedLeak;
    }

    // If add and sub both go wrong, and both call a drop_top that no sound opcode calls, that is most likely the bug.
    private static bool ShareSuspect(Evidence one, Evidence other, Coverage coverage) =>
        coverage.SuspectsOf(one.Example).Intersect(coverage.SuspectsOf(other.Example)).Any();

    private static Urgency UrgencyOf(Finding finding) =>
        finding.Feature == Feature.LineEnd ? Urgency.Reading
        : finding.Feature.Kind == FeatureKind.Grey ? Urgency.Grey
        : finding.Symptom.Kind == SymptomKind.NotImplemented ? Urgency.NotWritten
        : finding.Feature == Feature.Memory ? Urgency.NeedsTool
        : finding.Case.IsBase ? Urgency.Base
        : finding.Symptom.Aspect is Aspect.Leak or Aspect.Arithmetic or Aspect.Link ? Urgency.NeedsTool
        : finding.Feature.Kind == FeatureKind.Allocation ? Urgency.NeedsFailingMalloc
        : Urgency.Visible;

    /// <summary>The order of the entries. Those that are equally urgent keep the order of their cases.</summary>
    private enum Urgency
    {
        // While the newline is part of each word, other entries may name the wrong place.
        Reading,
        Base,
        Visible,
        NeedsFailingMalloc,
        NeedsTool,
        NotWritten,
        Grey,
    }
}
