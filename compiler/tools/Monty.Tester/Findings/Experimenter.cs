using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>
/// Runs one case at a time, asks whose fault a failure is, and adds what it finds to the known faults.
/// </summary>
internal sealed class Experimenter(Judge judge, KnownFaults known, Investigator investigator)
{
    /// <summary>Starts the run that <see cref="Run(Case)"/> will want first. That changes no verdict.</summary>
    public Task Prepare(Case test) =>
        ObstacleTo(test) is null && Array.Find(test.Variants, each => known.BlockerOf(test, each) is null) is { } variant
            ? Task.Run(() => judge.Try(test.Request(variant.Program)))
            : Task.CompletedTask;

    public async Task<CaseResult> Run(Case test)
    {
        if (ObstacleTo(test) is { } obstacle) return CaseResult.Skipped(test, obstacle);

        CaseResult result = await Run(test, test.Variants[0]);
        foreach (Variant shorter in test.Variants.Skip(1))
        {
            if (!MayLearnFromShorter(result)) break;

            CaseResult next = await Run(test, shorter);
            if (IsBetterExample(next, than: result)) result = next;
        }

        known.Learn(result);
        return result;
    }

    // A shorter variant may give a plainer example, or may do without the faulty feature that a longer one waits for.
    private static bool MayLearnFromShorter(CaseResult result) => result.Verdict == Verdict.Failed
        ? result is { Blame: Blame.New, Trial.IsHung: false }
        : result is { WaitsFor: not null, Trial: null or { IsDerailed: true } };

    private static bool IsBetterExample(CaseResult shorter, CaseResult than)
    {
        static IEnumerable<SymptomKind> Kinds(CaseResult result) =>
            result.Blame!.Causes.Select(each => each.Symptom.Kind);
        return shorter is { Verdict: Verdict.Failed, Blame: Blame.New }
            && (than.Verdict != Verdict.Failed || Kinds(than).SequenceEqual(Kinds(shorter)));
    }

    private string? ObstacleTo(Case test)
    {
        bool usesMore = test.IsUsersOwn && !judge.Plan.Fairness.IsWithinOnly(test.Variants[0].Program);
        return test.Obstacle ?? (usesMore ? "it uses more than --only names" : null);
    }

    private async Task<CaseResult> Run(Case test, Variant variant)
    {
        if (known.BlockerOf(test, variant) is { } blocker) return CaseResult.Waiting(test, blocker);
        if (await judge.Try(test.Request(variant.Program)) is not { } trial)
            return CaseResult.Skipped(test, $"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");
        if (!trial.IsRight && test.IsUsersOwn && judge.Plan.Fairness.Excuses(variant.Program))
            return CaseResult.Skipped(test, "it differs, but has a grey case, which only --strict judges");

        return await CaseResult.Of(test, trial, () => investigator.Examine(test, variant, trial));
    }
}
