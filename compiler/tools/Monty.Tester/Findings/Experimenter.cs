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

    /// <summary>Starts the runs that <see cref="Run"/> will want first. That changes no verdict.</summary>
    public Task Prepare(Case test) => WithoutRunning(test) is not null ? Task.CompletedTask : Task.Run(async () =>
    {
        if (await judge.Try(test.Request) is { } trial && !IsExcused(test, trial) && AlwaysNeedsValgrind(test, trial))
            await judge.WithValgrind(trial);
    });

    public async Task<CaseResult> Run(Case test)
    {
        if (WithoutRunning(test) is { } skipped) return skipped;
        if (await judge.Try(test.Request) is not { } trial)
            return CaseResult.Skipped(test, $"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");
        if (IsExcused(test, trial)) return await RunWithoutGrey(test);

        if (NoteNewCode(trial) || AlwaysNeedsValgrind(test, trial)) trial = await judge.WithValgrind(trial);
        CaseResult result = await CaseResult.Of(test, trial, () => investigator.Examine(test, trial));

        // A file or a random program is long, and may be the first to show a read of what was never set.
        return test.Feature is null && result.Standalone is [{ Symptom.Kind: SymptomKind.NeverSet } read]
            ? result with { Standalone = [await investigator.Shorten(read)] }
            : result;
    }

    private CaseResult? WithoutRunning(Case test)
    {
        bool usesMore = test.IsUsersOwn && !judge.Plan.Fairness.IsWithinOnly(test.Program);
        if (usesMore || test.Obstacle is not null)
            return CaseResult.Skipped(test, test.Obstacle ?? "it uses more than --only names");
        return known.BlockerOf(test) is { } blocker ? CaseResult.Waiting(test, blocker) : null;
    }

    /// <returns>Whether the trial reached code that no earlier case did.</returns>
    private bool NoteNewCode(Trial trial)
    {
        int before = _jumps.Count;
        if (trial.Own.Ending == Ending.Exited) _jumps.UnionWith(trial.Seen?.Jumps ?? []);
        return _jumps.Count > before;
    }

    // Without the harness each run would start valgrind anew, which is too slow to do unasked for a thousand cases.
    private bool AlwaysNeedsValgrind(Case test, Trial trial) => test.IsUsersOwn || judge.Plan.UsesValgrind
        || (judge.Interpreter.HasHarness && trial.Memory.WhyUnchecked is not null);

    private bool IsExcused(Case test, Trial trial) =>
        test.IsUsersOwn && !trial.IsResultRight && judge.Plan.Fairness.Excuses(trial.Program);

    // A file that differs is excused only for what its grey text causes. A tab does not reverse a sub.
    private async Task<CaseResult> RunWithoutGrey(Case file)
    {
        TestProgram tidy = GreyText.Tidied(file.Program);
        if (tidy != file.Program || GreyText.FirstValueLine(tidy) is not { } line)
        {
            CaseResult tidied = await Run(file with { Program = tidy });
            return tidied with { Reason = tidied.Reason ?? GreyText.TidiedReason };
        }

        CaseResult before = await Run(file with { Program = TestProgram.Of(tidy.Lines[..(line - 1)]) });
        return before.Verdict == Verdict.Failed
            ? before with { Reason = $"it fails before its grey case on line {line}", IsOfStartOnly = true }
            : CaseResult.Skipped(file, $"it is right up to a grey case on line {line}, which only --strict judges");
    }
}
