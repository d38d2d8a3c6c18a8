using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>
/// Runs a failed program again while the harness repairs its list. If the failure then goes, a link is the cause.
/// Without this, a prev that swap forgets would be blamed on the rotr that crashes on it.
/// </summary>
internal sealed class LinkRepairs(Judge judge, KnownFaults known)
{
    private const int EveryLine = int.MaxValue;

    /// <returns>Null if no link is the cause.</returns>
    public async Task<Blame?> Blame(Case test, Trial trial, Symptom symptom)
    {
        if (symptom is LinkSymptom harmless) return new Blame.New(Found(test, trial, harmless, harmless.Link));
        if (await CuredByRepairs(trial, symptom, EveryLine) is not { } cured) return null;

        // The prev that swap forgets may crash one program and spoil the output of the next. It is reported once.
        HashSet<Feature?> leftWrong = [.. cured.WrongLinks.Select(link => FeatureAt(cured, link))];
        bool IsHarmfulLink(Finding finding) => finding.Link is not null && finding.Symptom.Aspect != Aspect.Link;
        if (known.Findings.FirstOrDefault(each => IsHarmfulLink(each) && leftWrong.Contains(each.Feature)) is { } earlier)
            return new Blame.Earlier(earlier);

        Trial least = await new Shrinker(judge).Shrink(trial, symptom, async smaller =>
            smaller.Symptoms.Any(symptom.IsLike) && await CuredByRepairs(smaller, symptom, EveryLine) is not null);
        WrongLink culprit = await FindCulprit(least, symptom);
        return new Blame.New(Found(test, least, least.Symptoms.First(symptom.IsLike), culprit));
    }

    /// <summary>The opcode whose line left a link wrong.</summary>
    public static Feature? FeatureAt(Trial trial, WrongLink link) =>
        trial.Program.Lines.ElementAtOrDefault(link.Line - 1)?.Opcode is { } opcode ? Feature.Of(opcode) : null;

    public static Finding Found(Case test, Trial trial, Symptom symptom, WrongLink link) =>
        new(test, FeatureAt(trial, link)!, trial, symptom, link.Line) { Link = link };

    /// <returns>The repaired run, if the symptom is gone from it.</returns>
    private async Task<Trial?> CuredByRepairs(Trial trial, Symptom symptom, int throughLine)
    {
        // Under valgrind the harness repairs nothing.
        if (!trial.WrongLinks.Any() || symptom.NeedsValgrind) return null;

        Trial repaired = (await judge.Try(trial.Request with { RepairsThroughLine = throughLine }))!;
        return repaired.WrongLinks.Any() && !repaired.Symptoms.Any(symptom.IsLike) ? repaired : null;
    }

    // A harmless link of pop's may come before the harmful one of swap's. The repair that first cures tells them apart.
    private async Task<WrongLink> FindCulprit(Trial trial, Symptom symptom)
    {
        List<WrongLink> links = [.. (await CuredByRepairs(trial, symptom, EveryLine))!.WrongLinks];
        foreach (WrongLink link in links[..^1])
        {
            if (await CuredByRepairs(trial, symptom, link.Line) is not null) return link;
        }

        return links[^1];
    }
}
