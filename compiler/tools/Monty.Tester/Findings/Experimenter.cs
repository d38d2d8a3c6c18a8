using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>Runs one case at a time, under valgrind too if it needs that, and asks whose fault a failure is.</summary>
internal sealed class Experimenter(Judge judge, KnownFaults known, Investigator investigator)
{
    // The jumps in the user's code that valgrind has been given.
    private readonly HashSet<(int From, int To)> _jumps = [];

    /// <summary>Starts the runs that <see cref="Run(Case)"/> will want first. That changes no verdict.</summary>
    public Task Prepare(Case test)
    {
        if (ObstacleTo(test) is not null || known.BlockerOf(test, test.Variants[0]) is not null) return Task.CompletedTask;

        return Task.Run(async () =>
        {
            Trial? trial = await judge.Try(test.Request(test.Variants[0].Program));
            if (trial is not null && !IsExcused(test, trial) && AlwaysNeedsValgrind(test, trial))
                await judge.WithValgrind(trial);
        });
    }

    public async Task<CaseResult> Run(Case test)
    {
        if (ObstacleTo(test) is { } obstacle) return CaseResult.Skipped(test, obstacle);

        CaseResult result = await Run(test, test.Variants[0], trial => NoteNewCode(trial) || AlwaysNeedsValgrind(test, trial));
        foreach (Variant shorter in test.Variants.Skip(1))
        {
            // "push 119, push 34, sub, pall" is a plainer example than the same with two more lines after it.
            if (result is not { Blame: Blame.New, Trial: { IsHung: false } longer }) break;
            result = result.WithExampleOf(await Run(test, shorter, _ => longer.NeedsValgrind));
        }

        return result;
    }

    /// <returns>Whether the trial reached code that no earlier case did.</returns>
    private bool NoteNewCode(Trial trial)
    {
        int before = _jumps.Count;
        if (trial.Own.Ending == Ending.Exited) _jumps.UnionWith(trial.Seen?.Jumps ?? []);
        return _jumps.Count > before;
    }

    // Without the harness each run would start valgrind anew, which is too slow to do unasked for a thousand cases.
    private bool AlwaysNeedsValgrind(Case test, Trial trial) =>
        test.IsUsersOwn || judge.Plan.UsesValgrind || (judge.Interpreter.HasHarness && trial.Memory.WhyUnchecked is not null);

    private string? ObstacleTo(Case test)
    {
        bool usesMore = test.IsUsersOwn && !judge.Plan.Fairness.IsWithinOnly(test.Variants[0].Program);
        return test.Obstacle ?? (usesMore ? "it uses more than --only names" : null);
    }

    private bool IsExcused(Case test, Trial trial) =>
        test.IsUsersOwn && !trial.IsResultRight && judge.Plan.Fairness.Excuses(trial.Program);

    private async Task<CaseResult> Run(Case test, Variant variant, Func<Trial, bool> needsValgrind)
    {
        if (known.BlockerOf(test, variant) is { } blocker) return CaseResult.Waiting(test, blocker);
        if (await judge.Try(test.Request(variant.Program)) is not { } trial)
            return CaseResult.Skipped(test, $"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");
        if (IsExcused(test, trial)) return await RunWithoutGrey(test, variant.Program);

        if (needsValgrind(trial)) trial = await judge.WithValgrind(trial);
        CaseResult result = await CaseResult.Of(test, trial, () => investigator.Examine(test, variant, trial));

        // A file or a random program is long, and may be the first to show a read of what was never set.
        return test.Feature is null && result.Standalone is [{ Symptom.Kind: SymptomKind.NeverSet } read]
            ? result with { Standalone = [await investigator.Shorten(read)] }
            : result;
    }

    // A file that differs is excused only for what its grey text causes. A tab does not reverse a sub.
    private async Task<CaseResult> RunWithoutGrey(Case file, TestProgram program)
    {
        TestProgram tidy = GreyText.Tidied(program);
        if (tidy != program || GreyText.FirstValueLine(tidy) is not { } line)
        {
            CaseResult tidied = await Run(file, new Variant(tidy), _ => true);
            return tidied with { Reason = tidied.Reason ?? GreyText.TidiedReason };
        }

        CaseResult before = await Run(file, new Variant(TestProgram.Of(tidy.Lines[..(line - 1)])), _ => true);
        return before.Verdict == Verdict.Failed
            ? before with { Reason = $"it fails before its grey case on line {line}", IsOfStartOnly = true }
            : CaseResult.Skipped(file, $"it is right up to a grey case on line {line}, which only --strict judges");
    }
}
