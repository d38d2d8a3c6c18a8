using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>Reaches the verdict on one case at a time, and adds what it finds to the known faults.</summary>
internal sealed class Experimenter(Judge judge, KnownFaults known)
{
    private const int LongestPlainExample = 200;

    private readonly FollowUps _followUps = new(judge);
    private readonly HashSet<Feature> _met = [];

    /// <summary>Starts the run that <see cref="Run(Case)"/> will want first. That changes no verdict.</summary>
    public Task Prepare(Case test) =>
        ObstacleTo(test) is null && Array.Find(test.Variants, each => BlockerOf(test, each) is null) is { } variant
            ? Task.Run(() => judge.Try(test.Request(variant.Program)))
            : Task.CompletedTask;

    public async Task<CaseResult> Run(Case test)
    {
        if (ObstacleTo(test) is { } obstacle) return new(test, Verdict.Skipped, obstacle);

        CaseResult result = await RunVariants(test);
        bool isFirstCase = test.Feature is not null && _met.Add(test.Feature);
        if (isFirstCase && result.Verdict == Verdict.Skipped) known.MarkUnproven(test.Feature!);

        if (result.Findings is [var first, ..] && await _followUps.IsNotWritten(first))
        {
            result =
                result with { Findings = [first with { Symptom = new(SymptomKind.NotImplemented, first.Trial.Plain) }] };
        }

        _followUps.Note(result);
        foreach (Finding finding in result.Findings) known.Add(finding);
        return result;
    }

    private static CaseResult Failed(Case test, IEnumerable<Finding> findings) =>
        new(test, Verdict.Failed) { Findings = [.. findings] };

    private static CaseResult Waiting(Case test, Feature feature) =>
        new(test, Verdict.Skipped, $"waiting for {feature.Row}") { WaitsFor = feature };

    private string? ObstacleTo(Case test)
    {
        bool usesMore = test.Group == UserCases.Group && !judge.Plan.Fairness.IsWithinOnly(test.Variants[0].Program);
        return test.Obstacle ?? (usesMore ? "it uses more than --only names" : null);
    }

    // Someone's own file is worth a try, as it may well avoid the fault.
    private Feature? BlockerOf(Case test, Variant variant) =>
        known.BlockerOf(test, variant) is { } blocker && (test.Group != UserCases.Group || known.IsLeftOut(blocker))
            ? blocker
            : null;

    // The first variant gives the verdict. If it must wait, a later one may fail in its place. If it fails, a later one
    // may show the same with a shorter program.
    private async Task<CaseResult> RunVariants(Case test)
    {
        CaseResult? best = null;
        foreach (Variant variant in test.Variants)
        {
            CaseResult result = await Run(test, variant);
            if (best is { Verdict: Verdict.Failed } && !Kinds(best).SequenceEqual(Kinds(result))) break;
            if (best is null || result.Verdict == Verdict.Failed) best = result;
            if (result.Verdict == Verdict.Passed || result.Trial is { IsHung: true }) break;
        }

        return best!;

        static IEnumerable<SymptomKind> Kinds(CaseResult result) => result.Findings.Select(each => each.Symptom.Kind);
    }

    private async Task<CaseResult> Run(Case test, Variant variant)
    {
        if (BlockerOf(test, variant) is { } blocker) return Waiting(test, blocker);
        if (await judge.Try(test.Request(variant.Program)) is not { } trial)
            return new(test, Verdict.Skipped, $"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");

        if (trial.IsHung && test.Feature is not null) known.LeaveOut(test.Feature);
        bool hasNews = trial.IsDerailed || known.WhatIsNew(trial, test.Feature, controls: []) is not [];
        return (hasNews ? await Examine(test, variant, trial) : new(test, Verdict.Passed)) with { Trial = trial };
    }

    private async Task<CaseResult> Examine(Case test, Variant variant, Trial trial)
    {
        // Only the user's own files can get this far with a grey case, or with a feature that is faulty.
        if (judge.Plan.Fairness.Excuses(variant.Program))
            return new(test, Verdict.Skipped, "it differs, but has a grey case, which only --strict judges");
        if (test.Feature is null && known.BlockerOf(variant.Program) is { } blocker) return Waiting(test, blocker);

        var controls = new List<Trial>();
        foreach (TestProgram program in variant.Controls.Distinct())
        {
            Trial control = (await judge.Try(new(program) { ChecksMemory = trial.IsChecked }))!;
            controls.Add(control);

            // What a failed malloc does to a message can only be told where the message is right without it.
            bool isBadlyWorded = test.FailingAllocation > 0 && control.Symptoms.Any(each => each.Memory is null);
            if (control.IsDerailed || isBadlyWorded) return await PutDownTo(control, test, trial);
        }

        List<Symptom> symptoms = known.WhatIsNew(trial, test.Feature, controls);
        bool varies = symptoms is [var first, ..] && await _followUps.Varies(trial, test.Feature, first);
        bool followsMisuse = (symptoms is [] && trial.IsDerailed) || (varies && trial.Misuse is not null);
        if (followsMisuse) return await PutDownTo(trial, test, trial);
        if (symptoms is [] || await _followUps.IsCleared(test, symptoms[0])) return new(test, Verdict.Passed);
        if (test.Feature is not { } feature) return await Shrink(test, trial, feature: null, controls);

        bool isLong = variant.Program.Source.Length > LongestPlainExample && !feature.IsGrey;
        if (isLong && !trial.IsHung && !known.IsFaulty(feature)) return await Shrink(test, trial, feature, controls);

        if (varies) symptoms = [new(SymptomKind.Varies, trial.Plain)];
        var finding =
            new Finding(test, feature, trial, symptoms[0], variant.Line) { Control = controls.FirstOrDefault() };
        return Failed(test, symptoms.Select(symptom => finding with { Symptom = symptom }));
    }

    // A case waits for the known fault that an earlier run has met. If none is known, that run is a find in itself.
    private async Task<CaseResult> PutDownTo(Trial earlier, Case test, Trial trial) =>
        known.Explaining(earlier) is { } feature
            ? Waiting(test, feature) with { HidesFailure = earlier == trial || !trial.Symptoms.All(earlier.Shows) }
            : await Shrink(test, earlier, feature: null, controls: []);

    private async Task<CaseResult> Shrink(Case test, Trial failure, Feature? feature, List<Trial> controls)
    {
        List<Symptom> SymptomsOf(Trial trial) => known.WhatIsNew(trial, feature, controls);
        Trial least = await new Shrinker(judge, known).Shrink(failure, SymptomsOf);
        Feature blamed = feature ?? Feature.LeftIn(least.Program);
        if (least.IsHung) known.LeaveOut(blamed);

        int line = Array.FindIndex(least.Program.Lines, each => blamed.IsUsedBy(new(each.Text))) + 1;
        Trial? before = await judge.Try(new(least.Program.StateAfter(line - 1)?.AsLines + "pall"));
        IEnumerable<Symptom> symptoms = SymptomsOf(least).DefaultIfEmpty(least.Misuse ?? least.Symptoms[0]);
        return Failed(test, symptoms.Select(each => new Finding(test, blamed, least, each, line) { Control = before }));
    }
}
