using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>Runs one case at a time, asks whose fault a failure is, and adds that to the known faults.</summary>
internal sealed class Experimenter(Judge judge, KnownFaults known, Investigator investigator)
{
    /// <summary>Starts the run that <see cref="Run(Case)"/> will want first. That changes no verdict.</summary>
    public Task Prepare(Case test) =>
        ObstacleTo(test) is null && known.BlockerOf(test, test.Variants[0]) is null
            ? Task.Run(() => judge.Try(FirstRequest(test, test.Variants[0].Program)))
            : Task.CompletedTask;

    public async Task<CaseResult> Run(Case test)
    {
        if (ObstacleTo(test) is { } obstacle) return CaseResult.Skipped(test, obstacle);

        CaseResult result = await Run(test, test.Variants[0]);
        foreach (Variant shorter in test.Variants.Skip(1))
        {
            // "push 119, push 34, sub, pall" is a plainer example than the same with two more lines after it.
            if (result is not { Blame: Blame.New, Trial.IsHung: false }) break;
            result = result.WithExampleOf(await Run(test, shorter));
        }

        known.Learn(result);
        return result;
    }

    private string? ObstacleTo(Case test)
    {
        bool usesMore = test.IsUsersOwn && !judge.Plan.Fairness.IsWithinOnly(test.Variants[0].Program);
        return test.Obstacle ?? (usesMore ? "it uses more than --only names" : null);
    }

    private bool MayBeExcused(Case test, TestProgram program) => test.IsUsersOwn && judge.Plan.Fairness.Excuses(program);

    // valgrind is slow, so it waits until it is known in which form a file is judged.
    private RunRequest FirstRequest(Case test, TestProgram program) =>
        MayBeExcused(test, program) ? test.Request(program).Plain : test.Request(program);

    private async Task<CaseResult> Run(Case test, Variant variant)
    {
        if (known.BlockerOf(test, variant) is { } blocker) return CaseResult.Waiting(test, blocker);
        if (await judge.Try(FirstRequest(test, variant.Program)) is not { } first)
            return CaseResult.Skipped(test, $"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");
        if (!first.IsResultRight && MayBeExcused(test, variant.Program))
            return await RunWithoutGrey(test, variant.Program);

        Trial trial = (await judge.Try(test.Request(variant.Program)))!;
        return await CaseResult.Of(test, trial, () => investigator.Examine(test, variant, trial));
    }

    // A file that differs is excused only for what its grey text causes. A tab does not reverse a sub.
    private async Task<CaseResult> RunWithoutGrey(Case file, TestProgram program)
    {
        TestProgram tidy = GreyText.Tidied(program);
        if (tidy != program || GreyText.FirstValueLine(tidy) is not { } line)
        {
            CaseResult tidied = await Run(file, new Variant(tidy));
            return tidied with { Reason = tidied.Reason ?? GreyText.TidiedReason };
        }

        CaseResult before = await Run(file, new Variant(TestProgram.Of(tidy.Lines[..(line - 1)])));
        return before.Verdict == Verdict.Failed
            ? before with { Reason = $"it fails before its grey case on line {line}", IsOfStartOnly = true }
            : CaseResult.Skipped(file, $"it is right up to a grey case on line {line}, which only --strict judges");
    }
}
