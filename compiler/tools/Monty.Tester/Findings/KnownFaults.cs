using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>What the cases so far have found. It keeps those that follow from finding the same again.</summary>
internal sealed class KnownFaults
{
    private readonly List<Finding> _findings = [];

    // The first finding of each symptom of each feature, as a slip in a shared message is found many times.
    private readonly List<Finding> _distinct = [];

    // The faults of the plainest programs, whose code every other runs too. If the newline is part of each word, that is
    // one entry, and not another for blank lines.
    private readonly List<Finding> _base = [];

    // The first of those programs that took a wrong path.
    private Trial? _derailedBase;

    // For each feature of which a case has hung, the fault that was behind that. Null stands for the mixed programs.
    private readonly List<(Feature? Tested, Finding Cause)> _hangs = [];

    // The reads of unset memory in runs that came out right.
    private readonly HashSet<MemoryError> _harmlessReads = [];

    public IReadOnlyList<Finding> Findings => _findings;

    public void Learn(CaseResult result)
    {
        foreach (Finding finding in (result.Blame as Blame.New)?.Causes ?? [])
        {
            _findings.Add(finding);
            if (!_distinct.Any(other => IsRepeat(other, finding))) _distinct.Add(finding);
        }

        // If "push 119" fails because of a fault that the empty file showed, that fault is in every program's way too.
        if (result.Case.IsBase) _base.AddRange((result.Blame?.Causes ?? []).Except(_base));
        if (result is { Case.IsBase: true, Trial.IsDerailed: true }) _derailedBase ??= result.Trial;
        if (result.Trial is { IsHung: true }) _hangs.Add((result.Case.Feature, result.Blame!.Causes[0]));
        if (result.Trial is { } trial) LearnHarmlessReads(trial);

        static bool IsRepeat(Finding one, Finding other) =>
            one.Feature == other.Feature && one.Symptom.Identity == other.Symptom.Identity
            && one.IsInError == other.IsInError;
    }

    public void LearnHarmlessReads(Trial trial)
    {
        if (trial.IsResultRight && !trial.WentAstray)
            _harmlessReads.UnionWith(trial.Memory.UnsetReads.Select(read => read.Memory!));
    }

    public bool IsHarmless(Symptom unsetRead) => _harmlessReads.Contains(unsetRead.Memory!);

    public bool IsFaulty(Feature feature) => _distinct.Any(finding => finding.Feature == feature);

    /// <returns>The fault that makes a case not worth running, or null.</returns>
    public Finding? BlockerOf(Case test)
    {
        if (test.IsUsersOwn) return null;

        // Without this, each of 15 cases of a rotl that hangs would cost two timeouts.
        (_, Finding? causeOfHang) = _hangs.Find(hang => hang.Tested == test.Feature || _base.Contains(hang.Cause));
        if (causeOfHang is not null) return causeOfHang;

        // A sub that is reversed still gets its other cases, which may show more. A sub that is not written does not.
        bool Blocks(Finding finding) => IsOwn(finding, test.Feature)
            ? finding.Symptom.Kind == SymptomKind.NotImplemented
            : finding.Trial.IsDerailed && finding.Link is null && IsMet(finding, test.Request);
        return _distinct.Find(Blocks);
    }

    /// <summary>
    /// Whether a program keeps clear of each fault that it can. With a missing rotr in most random programs, few would
    /// get far enough to find anything else.
    /// </summary>
    public bool IsAvoidedBy(TestProgram program) =>
        !_distinct.Any(finding => finding.Link is null && !_base.Contains(finding) && finding.IsMetBy(program));

    /// <returns>The known fault that could be behind a symptom of a trial, or null if the symptom is news.</returns>
    public Finding? CauseOf(Symptom symptom, Trial trial, Feature? tested)
    {
        // A fault of add does not explain add's other cases, which may show a second bug. There are two exceptions.
        // Unset memory fails differently each time, and an add that cuts the list short also leaks the rest of it.
        bool IsSideEffect(Finding finding) =>
            IsErratic(finding) || (symptom.Aspect == Aspect.Leak && finding.Symptom.Aspect == Aspect.Path);
        bool MayExplain(Finding finding) => !IsOwn(finding, tested) || IsSideEffect(finding);

        // Any symptom of the finding's run counts: if freed memory garbled its message, it may garble this one too.
        // A wrong link explains only other wrong links. Whether it causes more is for LinkRepairs to find out.
        bool CouldCause(Finding finding) => finding.Link is null
            ? finding.Symptom.CouldCause(symptom) || finding.Trial.CouldExplain(symptom)
            : symptom.Aspect == Aspect.Link;
        return _distinct.Find(finding => MayExplain(finding) && IsMet(finding, trial) && CouldCause(finding));
    }

    /// <summary>
    /// An opcode's leak that is the same bug as what an exit leaves, or else the finding itself. A node that pop drops
    /// seems to be left behind, for as long as some old variable points to it. A leak of push's hides no exit's row.
    /// </summary>
    public Finding SameBugAs(Finding left)
    {
        bool IsSame(Finding known) => known.Symptom.Identity == (SymptomKind.Leak, left.Symptom.Detail);
        bool IsMet(Finding known) => known.Feature.Row != "push" && known.IsMetBy(left.Trial.Program);
        return left.Symptom.Kind == SymptomKind.LeftBehind ? _distinct.Where(IsSame).FirstOrDefault(IsMet, left) : left;
    }

    /// <summary>The known fault whose symptom and feature a file's shrunk program has too, or null.</summary>
    public Finding? SameAs(Finding ofFile)
    {
        // A tool's symptom has a place in the C, which says more than a feature does.
        bool HasFeature(Finding known) => known.IsMetBy(ofFile.Trial.Program) || known.Symptom.Memory is not null
            || (known.Feature == Feature.EmptyFile && _base.Contains(known));
        bool HasSymptom(Finding known) => known.Link is null && known.Symptom.Identity == ofFile.Symptom.Identity;

        // If no line is executed at all, "foo" takes just the branches that "push 1, pall" has failed on.
        bool goesAsBase = ofFile.Trial.Seen is { Jumps: [_, ..] jumps } && _derailedBase?.Seen is { } plainest
            && !jumps.Except(plainest.Jumps).Any();
        return _distinct.Where(HasSymptom).FirstOrDefault(HasFeature)
            ?? _base.Find(known => goesAsBase && known.Trial.WentAstray);
    }

    // The grey features count as one here. Otherwise a fault with tabs would keep the case of CRLF waiting.
    private static bool IsOwn(Finding finding, Feature? tested) =>
        finding.Feature == tested || (finding.Feature.Kind, tested?.Kind) is (FeatureKind.Grey, FeatureKind.Grey);

    private static bool IsErratic(Finding finding) => finding.Symptom.Kind is SymptomKind.NeverSet or SymptomKind.Varies;

    private bool IsMet(Finding finding, RunRequest request) =>
        _base.Contains(finding) || (request.Invocation == Invocation.Program && finding.IsMetBy(request.Program));

    private bool IsMet(Finding finding, Trial trial)
    {
        // A bad read in free_stack is one bug, whether pop or add led to it.
        bool showsAgain = finding.Symptom.Aspect == Aspect.Access
            && trial.Symptoms.Any(symptom => symptom.Identity == finding.Symptom.Identity);
        return IsMet(finding, trial.Request) || showsAgain;
    }
}
