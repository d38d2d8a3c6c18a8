using System.Collections.Concurrent;
using Monty.Conformance.Cases;
using Monty.Conformance.Findings;
using Monty.Conformance.Running;

namespace Monty.Conformance;

/// <summary>How far a stage of the run has come.</summary>
internal delegate void ProgressHandler(string stage, int done, int total);

/// <summary>Tests an interpreter: runs every case of a plan on all cores, then shrinks the failures to their causes.</summary>
internal sealed class Tester(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation = default)
{
    private static readonly TimeSpan ShrinkingBudget = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan ShortestTimeout = TimeSpan.FromSeconds(0.25);

    private readonly Judge _judge = new(interpreter, plan.Fairness, cancellation);
    private readonly HangGuard _hangs = new();
    private readonly ConcurrentDictionary<int, Trial> _trials = [];

    public async Task<TestReport> Run(ProgressHandler? progress = null)
    {
        List<Case> cases = plan.Cases();
        var results = new CaseResult[cases.Count];
        int done = 0;
        await Parallel.ForAsync(0, cases.Count, cancellation, async (index, _) =>
        {
            results[index] = await Run(cases[index], index);
            progress?.Invoke("Running cases", Interlocked.Increment(ref done), cases.Count);
        });

        // A program that is going to end ends about as soon as the passing ones did.
        TimeSpan slowest = results.Where(result => result.Verdict == Verdict.Passed).Select(result => result.Duration).DefaultIfEmpty(ShortestTimeout).Max();
        TimeSpan impatient = new[] { plan.Timeout, ShortestTimeout + (2 * slowest) }.Min();
        TimeSpan patient = new[] { plan.Timeout, 10 * impatient }.Min();

        var finder = new CauseFinder(_judge, new Shrinker(_judge, impatient, ShrinkingBudget), patient);
        await finder.Find(
            [.. _trials.OrderBy(entry => entry.Key).Select(entry => entry.Value)],
            (shrunk, failures) => progress?.Invoke("Shrinking failures", shrunk, failures));
        return new TestReport(plan.Seed, results, finder.Causes);
    }

    private async Task<CaseResult> Run(Case test, int index)
    {
        if (test.Obstacle is not null) return Skipped(test.Obstacle);
        if (!plan.Fairness.IsWithinFeatures(test)) return Skipped("it uses more than --only names");
        if (_hangs.ShouldSkip(test)) return Skipped("it would probably hang too");
        if (await _judge.Try(test, plan.Timeout) is not { } trial) return Skipped($"its output is larger than {Oracle.MaxOutputBytes >> 20} MiB");
        if (trial.Symptom?.Kind == SymptomKind.Hung) _hangs.Record(test, trial.Actual.Duration);

        // Only the user's own files can be grey and get this far.
        if (trial.Symptom is not null && plan.Fairness.Excuses(test)) return Skipped("it differs, but has a grey case, which only --strict judges");
        _trials[index] = trial;
        return new CaseResult(test, trial.Symptom is null ? Verdict.Passed : Verdict.Failed)
        {
            Duration = trial.Actual.Duration,
            LeftMemoryReachable = trial.Symptom is null && trial.Actual.MemoryErrors.Count > 0,
        };

        CaseResult Skipped(string reason) => new(test, Verdict.Skipped, reason);
    }
}
