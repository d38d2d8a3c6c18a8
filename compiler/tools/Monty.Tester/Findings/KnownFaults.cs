using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>What the cases so far have found. It keeps those that follow from finding the same again.</summary>
internal sealed class KnownFaults
{
    private readonly List<Finding> _findings = [];

    // One for each symptom of each feature. A slip in a shared message is found many times.
    private readonly List<Finding> _distinct = [];
    private readonly List<Feature> _spoilt = [], _leftOut = [], _unproven = [];

    public IReadOnlyList<Finding> Findings => _findings;

    public void Add(Finding finding)
    {
        _findings.Add(finding);
        if (finding.SpoilsFeature && !_spoilt.Contains(finding.Feature)) _spoilt.Add(finding.Feature);
        if (finding.Symptom.Kind == SymptomKind.NotImplemented) LeaveOut(finding.Feature);
        if (!_distinct.Any(each => each.Feature == finding.Feature && each.Symptom.Identity == finding.Symptom.Identity))
            _distinct.Add(finding);
    }

    /// <summary>For a feature that is missing, or that hangs: not even its own cases are worth running.</summary>
    public void LeaveOut(Feature feature) => _leftOut.Add(feature);

    /// <summary>For a feature whose plainest case had to wait. Only a program with a control may use it.</summary>
    public void MarkUnproven(Feature feature) => _unproven.Add(feature);

    public bool IsLeftOut(Feature feature) => _leftOut.Contains(feature);

    public bool IsFaulty(Feature feature) => _distinct.Any(finding => finding.Feature == feature);

    /// <returns>The faulty feature that a variant needs, or null if it can be run.</returns>
    public Feature? BlockerOf(Case test, Variant variant)
    {
        // A case of the command line has an empty file that is never read, and all grey features look alike.
        if (test.Invocation != Invocation.Program) return _leftOut.Find(feature => feature == test.Feature);
        bool IsOther(Feature feature) =>
            feature != test.Feature && !(feature.IsGrey && test.Feature is { IsGrey: true });

        bool IsMet(Feature feature) =>
            feature == test.Feature || variant.Controls.Append(variant.Program).Any(feature.IsUsedBy);
        bool alwaysHangs = IsLeftOut(Feature.EmptyFile) && IsLeftOut(Feature.Of(Opcode.Push));
        return (alwaysHangs ? Feature.EmptyFile : _leftOut.Find(IsMet))
            ?? _spoilt.Find(feature => IsOther(feature) && feature.IsUsedBy(variant.Program))
            ?? (test.Feature is null ? BlockerOf(variant.Program) : null);
    }

    /// <summary>For a program with no control, which would also meet a fault in the error that it ends with.</summary>
    public Feature? BlockerOf(TestProgram program)
    {
        if (_leftOut is [] && _distinct is []) return null;

        Feature? last = Array.Find(program.Lines, line => line.Stops)?.Opcode is { } opcode ? Feature.Of(opcode) : null;
        return _leftOut.Concat(_spoilt).Concat(_unproven).FirstOrDefault(feature => feature.IsUsedBy(program))
            ?? _distinct.Find(finding => finding.Feature == last && finding.Trial.IsDerailed)?.Feature;
    }

    /// <summary>
    /// The symptoms of a trial that neither its controls nor the features that it builds on have shown.
    /// </summary>
    public List<Symptom> WhatIsNew(Trial trial, Feature? feature, IReadOnlyList<Trial> controls)
    {
        if (!trial.HasFailed) return [];

        List<Symptom> old =
        [
            .. controls.SelectMany(control => control.Symptoms.Append(control.Misuse)).OfType<Symptom>(),
            .. trial.Request.FailingAllocation > 0 ? [] : _distinct.Where(IsInherited).Select(each => each.Symptom),
        ];
        List<Symptom> fresh = [.. trial.Symptoms.ExceptBy(old.Select(each => each.Identity), each => each.Identity)];
        if (trial.Misuse is not { Memory: { } access } misuse) return fresh;

        // After a bad use of memory anything may happen. So that is reported first, and a later crash proves nothing.
        bool isOld = old.Any(each => each.Kind != SymptomKind.Leak && each.Memory?.Where == access.Where);
        return isOld ? fresh.FindAll(symptom => !symptom.IsSevere) : [misuse];

        // One wrong access is reported once, whatever else reaches it. A leak or a slip in a message is news from any
        // other feature, which may need a fix of its own, unless that builds on the one that is known to have it.
        bool IsInherited(Finding finding) => finding.Feature != feature && finding.Symptom switch
        {
            { Memory.Kind: MemoryErrorKind.BadAccess } => true,
            { Derails: true } => false,
            _ => feature is null || IsUsed(finding.Feature, trial),
        };
    }

    /// <returns>The feature whose known fault a run has met, or null if its failure is news.</returns>
    public Feature? Explaining(Trial trial)
    {
        bool HasSameRun(Finding finding) => finding.Trial.Program == trial.Program && IsUsed(finding.Feature, trial);
        bool HasSameAccess(Finding finding) => finding.Symptom.Identity == trial.Misuse?.Identity;
        bool MayBeMet(Finding finding) =>
            IsUsed(finding.Feature, trial) && (finding.Trial.IsDerailed || trial.Shows(finding.Symptom));
        return (_findings.Find(HasSameRun) ?? _distinct.Find(HasSameAccess) ?? _distinct.FindLast(MayBeMet))?.Feature;
    }

    // The first two cases are the empty file and one push. What they show may be in the code that all programs run.
    private static bool IsUsed(Feature feature, Trial trial) =>
        feature == Feature.EmptyFile || feature == Feature.Of(Opcode.Push) || feature.IsUsedBy(trial.Program);
}
