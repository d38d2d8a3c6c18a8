using Monty.Conformance.Cases;
using Monty.Conformance.Findings;
using Monty.Conformance.Running;

namespace Monty.Conformance;

/// <summary>How far a stage of the run has come.</summary>
internal delegate void ProgressHandler(string stage, int done, int total);

/// <summary>Tests an interpreter: runs every case of a plan, then shrinks the failures to their causes.</summary>
internal sealed class Tester(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation = default)
{
    private readonly Judge _judge = new(interpreter, plan, cancellation);
    private readonly HangGuard _hangs = new(plan.Timeout);
    private readonly List<Trial> _trials = [];

    public async Task<TestReport> Run(ProgressHandler? progress = null)
    {
        List<CaseResult> results = await RunCases(plan.Cases(), progress);
        var finder = new CauseFinder(_judge, new Shrinker(_judge));
        await finder.Find(_trials, (shrunk, failures) => progress?.Invoke("Shrinking failures", shrunk, failures));
        return new TestReport(interpreter.Command, plan.Seed, results, finder.Causes);
    }

    // A few cases run ahead, but each verdict is reached in order, from the earlier verdicts alone.
    // So the report is the same on any number of cores, whichever run ends first.
    private async Task<List<CaseResult>> RunCases(List<Case> cases, ProgressHandler? progress)
    {
        var results = new List<CaseResult>();
        var runs = new List<Task<Trial?>>();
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

    private Task<Trial?> Start(Case test) =>
        ReasonToSkip(test) is null ? Task.Run(() => _judge.Try(test), cancellation) : Task.FromResult<Trial?>(null);

    private string? ReasonToSkip(Case test)
    {
        if (test.Obstacle is not null) return test.Obstacle;
        if (!plan.Fairness.IsWithinFeatures(test)) return "it uses more than --only names";
        return _hangs.ShouldSkip(test) ? "it would probably hang too" : null;
    }

    private CaseResult Conclude(Case test, Trial? trial)
    {
        if (ReasonToSkip(test) is { } reason) return Skipped(reason);
        if (trial is null) return Skipped($"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");
        if (trial.Symptom?.Kind == SymptomKind.Hung) _hangs.Record(test);

        // Only the user's own files can be grey and get this far.
        if (trial.Symptom is not null && plan.Fairness.Excuses(test))
            return Skipped("it differs, but has a grey case, which only --strict judges");

        _trials.Add(trial);
        return new CaseResult(test, trial.Symptom is null ? Verdict.Passed : Verdict.Failed)
        {
            Duration = trial.Actual.Duration,
            LeftMemoryReachable = trial.Symptom is null && trial.Actual.MemoryErrors.Count > 0,
        };

        CaseResult Skipped(string why) => new(test, Verdict.Skipped, why);
    }
}
