using System.Collections.Concurrent;
using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tester.Judging;

/// <summary>Runs a program on the interpreter and on the oracle, and compares the two. No run is made twice.</summary>
internal sealed class Judge(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    private const int SpareBytes = 64 * 1024;

    private readonly ConcurrentDictionary<RunRequest, Lazy<Task<Outcome>>> _runs = [];
    private readonly ConcurrentDictionary<RunRequest, Task<Trial?>> _trials = [];

    public TestPlan Plan => plan;

    public IInterpreter Interpreter => interpreter;

    /// <returns>Null if the right output is too large to compare.</returns>
    public Task<Trial?> Try(RunRequest request) => _trials.GetOrAdd(request, TryWithAndWithoutRepairs);

    /// <summary>Repeats the plain run of a trial, in a new process.</summary>
    public Task<Outcome> RunAgain(Trial trial, int repeat) =>
        Run(trial.Request with { ChecksMemory = false, Repeat = repeat }, Oracle.Expect(trial.Request));

    // A text that is right as it is may hold a real CRLF, from pchar of 13.
    private static string FromTextMode(string actual, string expected) =>
        actual == expected ? actual : actual.Replace("\r\n", "\n", StringComparison.Ordinal);

    // A sanitizer makes each call's frame several times larger. So a recursion that fits the stack in the user's own
    // build, as over 70,000 lines, may overflow it.
    private static bool IsOutOfStackOnlyWhenChecked(Outcome watched, Outcome plain) =>
        plain.Signal is null && watched.MemoryErrors.Any(error => error.What == Sanitizer.StackOverflow);

    private async Task<Trial?> TryWithAndWithoutRepairs(RunRequest request)
    {
        Outcome expected = Oracle.Expect(request);
        if (expected.Ending != Ending.Exited) return null;

        // A design may give prev a meaning of its own, so a repair must never be what fails a program.
        Trial trial = await Try(request, expected);
        bool wasRepaired = request.LinkRepair is { ExceptAfter: null } && trial.Plain.Seen?.WrongLinks.Any() == true;
        if (!wasRepaired || !IsSerious(trial)) return trial;

        Trial untouched = await Try(request with { LinkRepair = null }, expected);
        return IsSerious(untouched) ? trial : untouched;

        static bool IsSerious(Trial each) => each.IsDerailed || each.Misuse is not null;
    }

    // Every program runs plainly, as a sanitizer can hide a bug. A failure is also tried with one, which may know why.
    private async Task<Trial> Try(RunRequest request, Outcome expected)
    {
        Outcome plain = await Run(request with { ChecksMemory = false }, expected);
        List<Symptom> symptoms = Comparison.Of(request, expected, plain);
        bool checks = interpreter.HasSanitizers
            ? request.ChecksMemory || symptoms.Count > 0
            : request.ChecksMemory && interpreter.UsesValgrind;

        // A command may have been built with a sanitizer. A check that only takes too long says nothing.
        Outcome watched = checks && plain.Ending != Ending.TimedOut
            ? await Run(request with { ChecksMemory = true }, expected)
            : plain;
        if (watched.Ending == Ending.TimedOut || IsOutOfStackOnlyWhenChecked(watched, plain)) watched = plain;

        Symptom? misuse = Comparison.MisuseIn(watched, plain);
        if (symptoms is [] && misuse is null) symptoms = Comparison.Of(request, expected, watched);
        if (misuse is null && !symptoms.Any(symptom => symptom.Derails) && request.FailingAllocation == 0)
            symptoms.AddRange(Comparison.LesserMemoryErrors(watched, plan.Fairness));

        bool mustRefuse = plain.FailedCall is not null && (symptoms.Count > 0 || misuse is not null);
        Outcome right = mustRefuse ? new("", Comparison.MallocFailed, 1) : expected;
        return new Trial(request, right, plain, symptoms) { Checked = watched, Misuse = misuse };
    }

    // A timeout may be the machine's doing, as when it swaps. So it is believed only when it comes again.
    private async Task<Outcome> Run(RunRequest request, Outcome expected)
    {
        Outcome first = await RunOnce(request, expected);
        bool loopsAsExpected = request.ExpectsHang && first.TimeAllowed is not null;
        return first.Ending != Ending.TimedOut || loopsAsExpected
            ? first
            : await RunOnce(request with { Repeat = request.Repeat + 1 }, expected);
    }

    private Task<Outcome> RunOnce(RunRequest request, Outcome expected) => _runs.GetOrAdd(request, _ => new(async () =>
    {
        // An error may quote any part of the program.
        int maxBytes = (2 * (expected.Output.Length + request.Program.Source.Length)) + SpareBytes;
        TimeSpan timeout = plan.Timeout * (request.ChecksMemory && interpreter.UsesValgrind ? Valgrind.Slowdown : 1);
        Outcome actual = await interpreter.Run(request, timeout, maxBytes, cancellation);
        return !plan.AllowsTextMode ? actual : actual with
        {
            Output = FromTextMode(actual.Output, expected.Output),
            Error = FromTextMode(actual.Error, expected.Error),
        };
    })).Value;
}
