using Monty.Tester.Cases;
using Monty.Tester.Judging;

namespace Monty.Tester.Findings;

/// <summary>
/// Finds whose fault a failure is. It asks in turn: is it a known fault, is it a wrong link, and does a control fail
/// in the same way? If none of those, it is the fault of the feature that the case added.
/// </summary>
internal sealed class Investigator(Judge judge, KnownFaults known, Lazy<List<Case>> suite)
{
    private readonly LinkRepairs _links = new(judge, known);
    private readonly FollowUps _followUps = new(judge, known, suite);

    public Task<Blame> Examine(Case test, Trial trial) => Examine(test, test.Feature, trial);

    /// <summary>The same read of unset memory, in the least program that has it. That is done once for each.</summary>
    public async Task<Finding> Shorten(Finding read)
    {
        if (known.IsHarmless(read.Symptom)) return read;

        Trial least = await new Shrinker(judge).Shrink(read.Trial, read.Symptom, trial =>
            Task.FromResult(trial.Memory.UnsetReads.Any(each => each.Memory == read.Symptom.Memory)));
        return read with { Trial = least, Symptom = read.Symptom with { Actual = least.Own } };
    }

    // A wrong link is the fault of the opcode that left it.
    private static Finding With(Finding found, Symptom symptom) => symptom is LinkSymptom { Link: var link }
        ? LinkRepairs.Found(found.Case, found.Trial, symptom, link)
        : found with { Symptom = symptom };

    // What follows a bad access is chance: a swap through a wild pointer may crash, or make pall print for ever.
    private static List<Symptom> UpToBadAccess(List<Symptom> symptoms) =>
        symptoms is [{ Aspect: Aspect.Access } access, ..] ? [access] : symptoms;

    private async Task<Blame> Examine(Case test, Feature? feature, Trial trial)
    {
        List<Symptom> news = NewsIn(test, trial, feature);
        if (news is []) return new Blame.Earlier(known.CauseOf(trial.Symptoms[0], trial, feature)!);
        if (feature is not null && !trial.IsHung) trial = await WithoutProbe(test, trial, news);

        news = NewsIn(test, trial, feature);
        if (await _links.Blame(test, trial, news[0]) is { } link) return link;

        var controls = new List<Trial>();
        foreach (TestProgram program in feature is null ? [] : test.Controls.Distinct())
        {
            Trial control = (await judge.Try(new(program), trial.NeedsValgrind))!;
            controls.Add(control);

            // If "push 1, pall" fails as "push 1, nop, pall" does, the thing to explain is the first of those.
            news.RemoveAll(control.CouldExplain);
            if (news is []) return await Examine(test, feature: null, control);
        }

        var found = new Finding(test, feature!, trial, news[0], test.Line) { Control = controls.FirstOrDefault() };
        if (feature is null || IsFirstTooLarge(feature, trial)) (found, news) = await Shrink(found, feature, news);

        Finding? better = await _followUps.FindBetterAccount(found);
        if (test.IsUsersOwn && known.SameAs(better ?? found) is { } same) return new Blame.Earlier(same);
        if (better is not null) return new Blame.New(better);

        IEnumerable<Symptom> others = UpToBadAccess(news).Skip(1);
        return new Blame.New(With(found, news[0]), [.. others.Select(symptom => With(found, symptom))]);
    }

    // A file may hold a faulty opcode and never meet its fault. So nothing is taken as known before it has been shrunk.
    private List<Symptom> NewsIn(Case test, Trial trial, Feature? feature) =>
        [.. trial.Symptoms.Where(symptom => test.IsUsersOwn || known.CauseOf(symptom, trial, feature) is null)];

    // "push 119, push 34, sub, pall" is a plainer example than the same with two more lines after it.
    private async Task<Trial> WithoutProbe(Case test, Trial trial, List<Symptom> news)
    {
        ProgramLine[] lines = test.Program.Lines;
        for (int kept = test.Line; kept > 0 && kept < lines.Length; kept++)
        {
            Trial start = (await judge.Try(new(TestProgram.Of(lines[..kept])), trial.NeedsValgrind))!;
            if (Kinds(NewsIn(test, start, test.Feature)).SequenceEqual(Kinds(news))) return start;
        }

        return trial;

        static IEnumerable<SymptomKind> Kinds(List<Symptom> symptoms) =>
            UpToBadAccess(symptoms).Select(symptom => symptom.Identity.Kind);
    }

    // A line of 300 bytes fails, but it is the 256 at which failing starts that points to the buffer.
    private bool IsFirstTooLarge(Feature feature, Trial trial) =>
        feature.Kind == FeatureKind.Size && !known.IsFaulty(feature) && !trial.IsHung;

    // A program that mixes features has no control. Its smallest failing form shows which of them matter.
    private async Task<(Finding, List<Symptom>)> Shrink(Finding large, Feature? feature, List<Symptom> news)
    {
        Trial least = await new Shrinker(judge).Shrink(
            large.Trial, news[0], trial => Task.FromResult(NewsIn(large.Case, trial, feature).Any(news[0].IsLike)));
        if (least != large.Trial) news = NewsIn(large.Case, least, feature);

        Feature blamed = feature ?? Feature.LeftIn(least.Program);
        int line = Array.FindIndex(least.Program.Lines, each => blamed.IsUsedBy(new(each.Text))) + 1;
        Trial? before = await judge.Try(new(least.Program.StateAfter(line - 1)?.AsLines + "pall"));
        return (new Finding(large.Case, blamed, least, news[0], line) { Control = before }, news);
    }
}
