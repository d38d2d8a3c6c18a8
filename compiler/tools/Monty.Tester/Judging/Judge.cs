using System.Collections.Concurrent;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tester.Judging;

/// <summary>Runs a program on the interpreter and on the oracle, and compares the two.</summary>
internal sealed class Judge(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    // Between them they start, print, and stop in each way.
    private static readonly RunRequest[] PlainRuns =
        [new(""), RunRequest.Probe, new("push 1|pall|foo"), new("", Invocation.NoFile), new("", Invocation.MissingFile)];

    private readonly Runs _runs = new(interpreter, plan, cancellation);
    private readonly ConcurrentDictionary<RunRequest, Task<Trial?>> _trials = [];
    private bool _doubtsHarness;

    public TestPlan Plan => plan;

    public IInterpreter Interpreter => interpreter;

    /// <summary>If the harness changes what a plain program does, all programs also run without it.</summary>
    public async Task TestHarness()
    {
        foreach (RunRequest request in interpreter.IsWatched ? PlainRuns : [])
        {
            Outcome expected = Oracle.Expect(request);
            Outcome watched = await _runs.Run(request with { MayLoop = true }, expected);
            if (watched.Ending == Ending.Exited)
                _doubtsHarness |= !watched.LooksLike(await _runs.Run(request.Unwatched, expected));
        }
    }

    /// <returns>Null if the right output is too large to compare.</returns>
    public Task<Trial?> Try(RunRequest request) => _trials.GetOrAdd(request, TryOnce);

    /// <summary>Repeats a trial's program in a new process.</summary>
    public Task<Outcome> RunAgain(Trial trial, int repeat)
    {
        RunRequest again = trial.Request.NeedsHarness ? trial.Request.Plain : trial.Request.Unwatched;
        return _runs.Run(again with { Repeat = repeat }, Oracle.Expect(again));
    }

    // The result comes from a plain run, as a sanitizer can hide a bug. The memory comes from runs with the tools.
    private async Task<Trial?> TryOnce(RunRequest request)
    {
        Outcome expected = Oracle.Expect(request);
        if (expected.Ending != Ending.Exited) return null;

        Trial TrialOf(Outcome run) => new(request, expected, run, Comparison.Of(request, expected, run));
        Trial watched = TrialOf(await _runs.Run(request.Plain, expected));
        Trial trial = await OwnBuildsOtherResult(watched) is { } own ? TrialOf(own) : watched;

        MemoryCheck memory = await new MemoryJudge(_runs, trial, watched.Own).Check();
        trial = trial with { Memory = FailAlike(trial, watched) ? memory : memory with { Gap = MemoryCheck.Unwatched } };

        bool shouldHaveRefused = trial.Own.FailedCall is not null && !trial.IsRight;
        return shouldHaveRefused ? trial with { Expected = new("", Comparison.MallocFailed, 1) } : trial;
    }

    // The user's own build has the last word on each of their files, and on each wrong result.
    private async Task<Outcome?> OwnBuildsOtherResult(Trial watched)
    {
        RunRequest request = watched.Request;
        bool canAsk = interpreter.IsWatched && !request.NeedsHarness;
        bool wantsToAsk = request.IsUsersOwn || !watched.IsResultRight || _doubtsHarness;
        bool isHangSettled = watched.IsHung && (request.MayLoop || watched.Own.IsOfOwnBuild);
        if (!canAsk || !wantsToAsk || isHangSettled) return null;

        Outcome own = await _runs.Run(request.Unwatched, watched.Expected);
        return own.LooksLike(watched.Own) ? null : own with { Seen = watched.Own.Seen };
    }

    // Two runs that print an address differ in their bytes, though the harness has changed nothing.
    private static bool FailAlike(Trial one, Trial other) =>
        one.Differences.Select(symptom => symptom.Kind).SequenceEqual(other.Differences.Select(symptom => symptom.Kind));
}
