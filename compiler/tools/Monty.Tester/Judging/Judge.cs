using System.Collections.Concurrent;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;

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
    private Task<MemoryError?>? _unsetMemory;

    public TestPlan Plan => plan;

    public IInterpreter Interpreter => interpreter;

    // A list that never sets its upward links is a design, as long as nothing reads them.
    private bool JudgesLinks => plan.Fairness.IsStrictOnMemory && interpreter.List is { KeepsUpLinks: true };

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
        RunRequest again = trial.Request.NeedsHarness ? trial.Request : trial.Request.Unwatched;
        return _runs.Run(again with { ChecksMemory = false, Repeat = repeat }, Oracle.Expect(again));
    }

    /// <returns>
    /// The first bad use of memory in a trial's program, if valgrind can be had and finds it never set.
    /// </returns>
    public async Task<MemoryError?> FindUnsetMemory(Trial trial)
    {
        if (interpreter.HowToTrackOrigins is not null) return null;

        RunRequest request = trial.Request with { ChecksMemory = true, TracksOrigins = true };
        Outcome tracked = await _runs.Run(request, Oracle.Expect(request));
        return tracked.MemoryErrors is [{ Origin: not null } first, ..] ? first : null;
    }

    // The user's own build has the last word on each of their files, and on each failure.
    private async Task<Trial?> TryOnce(RunRequest request)
    {
        Outcome expected = Oracle.Expect(request);
        if (expected.Ending != Ending.Exited) return null;

        Trial trial = await Watch(request, expected);
        bool wantsOwnBuild = !trial.IsRight || request.IsUsersOwn || _doubtsHarness;
        bool isHangSettled = trial.IsHung && (request.MayLoop || trial.Plain.IsOfOwnBuild);
        if (!interpreter.IsWatched || request.NeedsHarness || !wantsOwnBuild || isHangSettled) return trial;

        Outcome own = await _runs.Run(request.Unwatched, expected);
        if (own.LooksLike(trial.Plain)) return trial;

        List<Symptom> symptoms = Comparison.Of(request, expected, own);
        return await HasErraticBug(trial)
            ? trial with { IsResultRight = symptoms is [], Memory = MemoryCheck.Faulty }
            : new Trial(request, expected, own, symptoms, MemoryCheck.Unwatched);
    }

    // After a bad use of memory, any two builds may differ. valgrind takes most of a second, so it is asked only once.
    private async Task<bool> HasErraticBug(Trial trial) =>
        trial.Has(Aspect.Access) || !trial.Checked.LooksLike(trial.Plain)
        || (!trial.IsRight && !trial.IsHung && await (_unsetMemory ??= FindUnsetMemory(trial)) is not null);

    // Every program runs plainly, as a sanitizer can hide a bug. A failure is also tried with one, which may know why.
    private async Task<Trial> Watch(RunRequest request, Outcome expected)
    {
        Outcome plain = await _runs.Run(request with { ChecksMemory = false }, expected);
        List<Symptom> visible = Comparison.Of(request, expected, plain);
        bool isDerailed = visible.Any(symptom => symptom.Derails);
        bool hasSecondRun = interpreter.HasSanitizers
            ? request.ChecksMemory || isDerailed
            : request.ChecksMemory && interpreter.UsesValgrind;
        Outcome check = hasSecondRun && plain.Ending != Ending.TimedOut
            ? await _runs.Run(request with { ChecksMemory = true }, expected)
            : plain;
        MemoryCheck? breakdown = MemoryCheck.Breakdown(check, plain);
        if (breakdown is not null) check = plain;

        List<Symptom> lesser = [.. Comparison.LesserMemoryErrors(check, plan.Fairness)];
        if (JudgesLinks && plain.Seen?.WrongLinks.FirstOrDefault() is { } link)
            lesser.Add(new LinkSymptom(link, plain));
        Symptom? misuse = Comparison.MisuseIn(check, plain);

        // The checked build fills new memory with a pattern, where the plain one happened to find zeros.
        bool varies = visible is [] && Comparison.Of(request, expected, check) is not [];
        List<Symptom> symptoms =
            misuse is not null ? [misuse, .. visible]
            : varies ? [new(SymptomKind.Varies, check)]
            : isDerailed || request.FailingAllocation > 0 ? visible
            : [.. visible, .. lesser];
        MemoryCheck memory =
            misuse is not null || varies || lesser is not [] ? MemoryCheck.Faulty
            : interpreter.WhyUnchecked is { } why ? MemoryCheck.Unchecked(why)
            : breakdown ?? (request.ChecksMemory ? MemoryCheck.WithNoFault(check) : MemoryCheck.NotAsked);

        bool shouldHaveRefused = plain.FailedCall is not null && symptoms is not [];
        Outcome right = shouldHaveRefused ? new("", Comparison.MallocFailed, 1) : expected;
        return new Trial(request, right, plain, symptoms, memory) { Checked = check, IsResultRight = visible is [] };
    }
}
