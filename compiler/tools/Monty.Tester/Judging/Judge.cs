using System.Collections.Concurrent;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tester.Judging;

/// <summary>
/// Finds the two facts of a program. Its result comes from the user's own build, as a tool can hide a bug. Its memory
/// comes from the watched build, and from valgrind if that is asked too.
/// </summary>
internal sealed class Judge(Interpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    private readonly Runs _runs = new(interpreter, plan, cancellation);
    private readonly ConcurrentDictionary<RunRequest, Task<Trial?>> _trials = [];

    public TestPlan Plan => plan;

    public Interpreter Interpreter => interpreter;

    /// <returns>Null if the right output is too large to compare.</returns>
    public async Task<Trial?> Try(RunRequest request, bool usesValgrind = false)
    {
        // A run that had to be ended would only take longer under valgrind.
        Trial? trial = await _trials.GetOrAdd(request, TryOnce);
        return usesValgrind && interpreter.UnderValgrind is not null && trial is { Own.Ending: Ending.Exited }
            ? trial with { Memory = await new MemoryJudge(_runs, trial).AskValgrind() }
            : trial;
    }

    public async Task<Trial> WithValgrind(Trial trial) => (await Try(trial.Request, usesValgrind: true))!;

    /// <summary>The run that gives a program its result.</summary>
    public Task<Outcome> RunForResult(RunRequest request, Outcome expected) =>
        _runs.Run(request.NeedsHarness ? interpreter.Harnessed! : interpreter.Own, request, expected);

    private async Task<Trial?> TryOnce(RunRequest request)
    {
        Outcome expected = Oracle.Expect(request);
        if (expected.Ending != Ending.Exited) return null;

        // Of a run that hangs, the harness has seen enough long before the timeout.
        Outcome own = await RunForResult(request, expected);
        RunRequest toWatch = request with { IsHurried = request.IsHurried || own.Ending == Ending.TimedOut };
        Outcome watched = interpreter.Watched is { } runner ? await _runs.Run(runner, toWatch, expected) : own;

        var trial = new Trial(request, expected, own, watched, Comparison.Of(request, expected, own));
        return trial with { Memory = await new MemoryJudge(_runs, trial).AskSanitizers() };
    }
}
