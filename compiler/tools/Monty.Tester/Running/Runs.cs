using System.Collections.Concurrent;
using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>Makes the runs of an interpreter, within their limits of time and output. None is made twice.</summary>
internal sealed class Runs(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    private const int SpareBytes = 64 * 1024;

    private readonly ConcurrentDictionary<RunRequest, Lazy<Task<Outcome>>> _runs = [];

    public IInterpreter Interpreter => interpreter;

    public TestPlan Plan => plan;

    /// <summary>A timeout may be the machine's doing, as when it swaps. So it must come again to count.</summary>
    public async Task<Outcome> Run(RunRequest request, Outcome expected)
    {
        Outcome first = await RunOnce(request, expected);
        bool loopsAsExpected = request.MayLoop && first.TimeAllowed is not null;
        if (first.Ending != Ending.TimedOut || loopsAsExpected) return first;

        // That fails no case, and is too long to wait for twice.
        if (request.UsesValgrind) return first;

        // If the user's own build hangs too, one more timeout has told that as well.
        bool canAskOwnBuild = interpreter.IsWatched
            && request is { IsUnwatched: false, ChecksMemory: false, NeedsHarness: false };
        if (canAskOwnBuild && await RunOnce(request.Unwatched, expected) is { Ending: Ending.TimedOut } own)
            return own with { Seen = first.Seen, IsOfOwnBuild = true };

        return await RunOnce(request with { Repeat = request.Repeat + 1 }, expected);
    }

    // A text that is right as it is may hold a real CRLF, from pchar of 13.
    private static string FromTextMode(string actual, string expected) =>
        actual == expected ? actual : actual.Replace("\r\n", "\n", StringComparison.Ordinal);

    private Task<Outcome> RunOnce(RunRequest request, Outcome expected) => _runs.GetOrAdd(request, _ => new(async () =>
    {
        // An error may quote any part of the program.
        int maxBytes = (2 * (expected.Output.Length + request.Program.Source.Length)) + SpareBytes;
        TimeSpan timeout = plan.Timeout * (request.UsesValgrind ? Valgrind.Slowdown : 1);
        Outcome actual = await interpreter.Run(request, timeout, maxBytes, cancellation);
        return !plan.AllowsTextMode ? actual : actual with
        {
            Output = FromTextMode(actual.Output, expected.Output),
            Error = FromTextMode(actual.Error, expected.Error),
        };
    })).Value;
}
