using System.Collections.Concurrent;
using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;

namespace Monty.Tester.Judging;

/// <summary>Runs a program on the interpreter and on the oracle, and compares the two. No run is made twice.</summary>
internal sealed class Judge(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    private const int SpareBytes = 64 * 1024;

    private readonly ConcurrentDictionary<RunRequest, Lazy<Task<Outcome>>> _runs = [];
    private readonly ConcurrentDictionary<RunRequest, Task<Trial?>> _trials = [];

    public TestPlan Plan => plan;

    public IInterpreter Interpreter => interpreter;

    // A list that never sets its upward links is a design, as long as nothing reads them.
    private bool JudgesLinks => plan.Fairness.IsStrictOnMemory && interpreter.List is { KeepsUpLinks: true };

    /// <returns>Null if the right output is too large to compare.</returns>
    public Task<Trial?> Try(RunRequest request) => _trials.GetOrAdd(request, TryOnce);

    /// <summary>Repeats the plain run of a trial, in a new process.</summary>
    public Task<Outcome> RunAgain(Trial trial, int repeat) =>
        Run(trial.Request with { ChecksMemory = false, Repeat = repeat }, Oracle.Expect(trial.Request));

    /// <returns>
    /// The first bad use of memory in a trial's program, if valgrind can be had and finds it never set.
    /// </returns>
    public async Task<MemoryError?> FindUnsetMemory(Trial trial)
    {
        if (!interpreter.CanTrackOrigins) return null;

        RunRequest request = trial.Request with { ChecksMemory = true, TracksOrigins = true };
        Outcome tracked = await Run(request, Oracle.Expect(request));
        return tracked.MemoryErrors is [{ Origin: not null } first, ..] ? first : null;
    }

    // A text that is right as it is may hold a real CRLF, from pchar of 13.
    private static string FromTextMode(string actual, string expected) =>
        actual == expected ? actual : actual.Replace("\r\n", "\n", StringComparison.Ordinal);

    // Every program runs plainly, as a sanitizer can hide a bug. A failure is also tried with one, which may know why.
    private async Task<Trial?> TryOnce(RunRequest request)
    {
        Outcome expected = Oracle.Expect(request);
        if (expected.Ending != Ending.Exited) return null;

        Outcome plain = await Run(request with { ChecksMemory = false }, expected);
        List<Symptom> symptoms = Comparison.Of(request, expected, plain);
        bool checks = interpreter.HasSanitizers
            ? request.ChecksMemory || symptoms.Any(symptom => symptom.Derails)
            : request.ChecksMemory && interpreter.UsesValgrind;
        Outcome watched = checks && plain.Ending != Ending.TimedOut ? await RunChecked(request, expected, plain) : plain;

        if (Comparison.MisuseIn(watched, plain) is { } misuse)
        {
            symptoms.Insert(0, misuse);
        }
        else if (symptoms is [] && Comparison.Of(request, expected, watched) is not [])
        {
            // The checked build fills new memory with a pattern, where the plain one happened to find zeros.
            symptoms.Add(new(SymptomKind.Varies, watched));
        }
        else if (!symptoms.Any(symptom => symptom.Derails) && request.FailingAllocation == 0)
        {
            symptoms.AddRange(Comparison.LesserMemoryErrors(watched, plan.Fairness));
            if (JudgesLinks && plain.Seen?.WrongLinks.Any() == true) symptoms.Add(new(SymptomKind.WrongLink, plain));
        }

        bool shouldHaveRefused = plain.FailedCall is not null && symptoms is not [];
        Outcome right = shouldHaveRefused ? new("", Comparison.MallocFailed, 1) : expected;
        return new Trial(request, right, plain, symptoms) { Checked = watched };
    }

    /// <returns>The plain run, if it is the check itself that went wrong.</returns>
    private async Task<Outcome> RunChecked(RunRequest request, Outcome expected, Outcome plain)
    {
        Outcome watched = await Run(request with { ChecksMemory = true }, expected);

        // A sanitizer makes each call's frame several times larger. So a recursion over 70,000 lines may overflow the
        // call stack, though it fits in the user's own build.
        bool isOutOfStack =
            plain.Signal is null && watched.MemoryErrors.Any(error => error.What == Sanitizer.StackOverflow);
        return watched.Ending == Ending.TimedOut || isOutOfStack ? plain : watched;
    }

    // A timeout may be the machine's doing, as when it swaps. So it is believed only when it comes again.
    private async Task<Outcome> Run(RunRequest request, Outcome expected)
    {
        Outcome first = await RunOnce(request, expected);
        bool loopsAsExpected = request.MayLoop && first.TimeAllowed is not null;
        return first.Ending != Ending.TimedOut || loopsAsExpected
            ? first
            : await RunOnce(request with { Repeat = request.Repeat + 1 }, expected);
    }

    private Task<Outcome> RunOnce(RunRequest request, Outcome expected) => _runs.GetOrAdd(request, _ => new(async () =>
    {
        // An error may quote any part of the program.
        int maxBytes = (2 * (expected.Output.Length + request.Program.Source.Length)) + SpareBytes;
        bool isUnderValgrind = request.TracksOrigins || (request.ChecksMemory && interpreter.UsesValgrind);
        TimeSpan timeout = plan.Timeout * (isUnderValgrind ? Valgrind.Slowdown : 1);
        Outcome actual = await interpreter.Run(request, timeout, maxBytes, cancellation);
        return !plan.AllowsTextMode ? actual : actual with
        {
            Output = FromTextMode(actual.Output, expected.Output),
            Error = FromTextMode(actual.Error, expected.Error),
        };
    })).Value;
}
