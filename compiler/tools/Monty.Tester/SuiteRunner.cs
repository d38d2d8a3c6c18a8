using Monty.Compiler.Diagnostics;
using Monty.Tester.Building;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Reports;
using Monty.Tester.Running;
using Monty.Tester.Watching;

namespace Monty.Tester;

/// <summary>Tests an interpreter: runs every case of a plan, then shrinks the failures to their causes.</summary>
internal sealed class SuiteRunner(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation = default)
{
    private const int MaxPlacesInNote = 3;

    private readonly Judge _judge = new(interpreter, plan, cancellation);
    private readonly HangGuard _hangs = new(plan.Timeout);
    private readonly List<Trial> _trials = [];

    public async Task<TestReport> Run(ProgressHandler? progress = null)
    {
        List<Case> cases = plan.Cases(interpreter.HasSanitizers, interpreter.UsesValgrind);
        List<CaseResult> results = await RunCases(cases, progress);
        if (interpreter.CanFailAllocations) results.AddRange(await RunCases(await AllocationFailures(), progress));

        List<Cause> causes = await new CauseFinder(_judge)
            .Find(_trials, (done, all) => progress?.Invoke("Tracing failures", done, all));
        List<string> notes = [.. interpreter.Notes, .. MinorFindings()];
        if (interpreter.List is { KeepsUpLinks: true }) notes.AddRange(LinkText.Notes(_trials, causes));
        if (causes.Find(StopsManyCases) is not null)
            notes.Add("One bad use of memory stops many cases, and may hide other bugs. Mend it, and run this again.");

        bool isMemoryUnchecked = !plan.UsesValgrind && interpreter is not BuiltInterpreter;
        if (isMemoryUnchecked && causes.Count == 0)
        {
            notes.Add(
                "Memory was not checked. For that, run montyc test in the folder of the C files, with no command.");
        }

        return new TestReport(interpreter.Command, plan.Seed, results, causes) { Notes = notes };
    }

    private bool StopsManyCases(Cause cause) =>
        cause.Kind == SymptomKind.Memory && 3 * cause.Cases.Count() > _trials.Count(trial => trial.Case.ChecksMemory);

    // Only a program that comes out right can show what a failing malloc changes.
    private async Task<List<Case>> AllocationFailures()
    {
        var cases = new List<Case>();
        foreach (Case each in AllocationCases.Programs.Where(plan.Fairness.Allows))
        {
            Case program = each with { ChecksMemory = interpreter.HasSanitizers };
            if (ReasonToSkip(program) is not null || await _judge.Try(program) is not { } trial) continue;
            if (!trial.Symptoms.Any(symptom => symptom.IsVisible || symptom.IsSevere))
                cases.AddRange(AllocationCases.For(program, trial.Actual.Seen?.AllocationCount ?? 0));
        }

        return cases;
    }

    private IEnumerable<string> MinorFindings() =>
        from trial in _trials
        where !trial.HasFailed && trial.Case.FailingAllocation == 0
        from error in trial.Actual.MemoryErrors.DistinctBy(error => error.Kind)
        group error by error.Kind into errors
        let places = string.Join(", ", errors.Select(error => error.Where).Distinct().Take(MaxPlacesInNote))
        let cases = Wording.Count(errors.Count(), "case")
        select errors.Key == MemoryErrorKind.Undefined
            ? $"{cases} did what C leaves undefined, though the result was right. --strict fails that.\n"
                + $"In {places}: {errors.First().What}."
            : $"{cases} ended with memory not freed but still reachable. --strict counts that as a leak.\n"
                + $"Allocated in {places}.";

    // A few cases run ahead, but each verdict is reached in order, from the earlier verdicts alone.
    // So the report is the same on any number of cores, whichever run ends first.
    private async Task<List<CaseResult>> RunCases(List<Case> cases, ProgressHandler? progress)
    {
        var results = new List<CaseResult>();
        var runs = new List<Task<Trial[]>>();
        try
        {
            foreach ((int index, Case test) in cases.Index())
            {
                // After a hang, a case that ran ahead could cost a timeout that the guard would have spared.
                int end = Math.Min(cases.Count, index + (_hangs.HasSeenHang ? 1 : plan.Parallelism));
                while (runs.Count < end) runs.Add(Start(cases[runs.Count]));
                results.Add(Conclude(test, await runs[index]));
                progress?.Invoke("Running cases", results.Count, cases.Count);
            }
        }
        finally
        {
            // After an interruption, no run may still be using the temporary folder.
            await ((Task)Task.WhenAll(runs)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return results;
    }

    private Task<Trial[]> Start(Case test) =>
        ReasonToSkip(test) is null ? Task.Run(() => Try(test), cancellation) : Task.FromResult<Trial[]>([]);

    // Every case runs plainly, as a sanitizer can hide a bug. A failure is also tried with one, which may know why.
    private async Task<Trial[]> Try(Case test)
    {
        if (test.FailingAllocation > 0) return [(await _judge.Try(test))!];
        if (await _judge.Try(test with { ChecksMemory = false }) is not { } plain) return [];

        bool checksMemory = test.ChecksMemory || (plain.HasFailed && interpreter.HasSanitizers);
        if (!checksMemory || plain.Has(SymptomKind.Hung)) return [plain];
        return [plain, (await _judge.Try(test with { ChecksMemory = true }))!];
    }

    private string? ReasonToSkip(Case test)
    {
        if (test.Obstacle is not null) return test.Obstacle;
        if (!plan.Fairness.IsWithinFeatures(test)) return "it uses more than --only names";
        return _hangs.ShouldSkip(test) ? "it would probably hang too" : null;
    }

    private CaseResult Conclude(Case test, Trial[] trials)
    {
        if (ReasonToSkip(test) is { } reason) return Skipped(reason);
        if (trials is []) return Skipped($"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");
        if (trials.FirstOrDefault(trial => trial.Has(SymptomKind.Hung)) is { } hung)
            _hangs.Record(test, hung.Actual.TimeAllowed);

        // Only the user's own files can be grey and get this far.
        bool hasFailed = trials.Any(trial => trial.HasFailed);
        if (hasFailed && plan.Fairness.Excuses(test))
            return Skipped("it differs, but has a grey case, which only --strict judges");

        _trials.AddRange(trials);
        return new CaseResult(test with { ChecksMemory = false }, hasFailed ? Verdict.Failed : Verdict.Passed)
        {
            Duration = trials[0].Actual.Duration,
        };

        CaseResult Skipped(string why) => new(test, Verdict.Skipped, why);
    }
}
