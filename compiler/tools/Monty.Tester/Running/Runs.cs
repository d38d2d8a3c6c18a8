using System.Collections.Concurrent;
using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>Makes the runs of an interpreter, within their limits of time and output. None is made twice.</summary>
internal sealed class Runs(Interpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    private const double HurriedShare = 0.1;
    private const int SpareBytes = 64 * 1024;

    private readonly ConcurrentDictionary<(IRunner, RunRequest), Lazy<Task<Outcome>>> _runs = [];

    public Interpreter Interpreter => interpreter;

    public TestPlan Plan => plan;

    /// <summary>A timeout may be the machine's doing, as when it swaps. So it must come again to count.</summary>
    public async Task<Outcome> Run(IRunner runner, RunRequest request, Outcome expected)
    {
        // Under valgrind it fails no case, and is too long to wait for twice.
        Outcome first = await RunOnce(runner, request, expected);
        return first.Ending != Ending.TimedOut || request.IsHurried || runner.IsUnderValgrind
            ? first
            : await RunOnce(runner, request with { Repeat = request.Repeat + 1 }, expected);
    }

    // A text that is right as it is may hold a real CRLF, from pchar of 13.
    private static string FromTextMode(string actual, string expected) =>
        actual == expected ? actual : actual.Replace("\r\n", "\n", StringComparison.Ordinal);

    private Task<Outcome> RunOnce(IRunner runner, RunRequest request, Outcome expected) =>
        _runs.GetOrAdd((runner, request), _ => new(() => RunWithinLimits(runner, request, expected))).Value;

    private async Task<Outcome> RunWithinLimits(IRunner runner, RunRequest request, Outcome expected)
    {
        // An error may quote any part of the program.
        int maxBytes = (2 * (expected.Output.Length + request.Program.Source.Length)) + SpareBytes;
        double share = runner.IsUnderValgrind ? Valgrind.Slowdown : request.IsHurried ? HurriedShare : 1;
        Outcome actual = await runner.Run(request, new(plan.Timeout * share, maxBytes, cancellation));
        return !plan.AllowsTextMode ? actual : actual with
        {
            Output = FromTextMode(actual.Output, expected.Output),
            Error = FromTextMode(actual.Error, expected.Error),
        };
    }
}
