using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Judging;

/// <summary>Finds the second fact of a trial, its use of memory, from that program's runs with the tools.</summary>
/// <param name="runs">Makes the runs.</param>
/// <param name="trial">Its result is known by now.</param>
internal sealed class MemoryJudge(Runs runs, Trial trial)
{
    private const string TimedOut = "Memory was not checked: the run did not end in time. --timeout allows longer.";
    private const string NoWayOut = "Leaks were not checked: the run did not end with exit, or with a return from main.";

    private readonly Interpreter _interpreter = runs.Interpreter;
    private readonly RunRequest _request = trial.Request;

    public async Task<MemoryCheck> AskSanitizers()
    {
        Outcome check = trial.Watched;
        if (await IsChangedByFill(check)) return new([new(Varies, check)], Gap: null);
        if (Breakdown(check, "the sanitizers") is { } why) return new([.. WrongLink()], why);

        bool hasCheckedLeaks = check is { Ending: Ending.Exited, Signal: null, Seen: null or { HasCheckedLeaks: true } };
        string? gap = _interpreter.WhyUnchecked ?? (hasCheckedLeaks ? null : NoWayOut);
        return new([.. FaultsIn(check), .. WrongLink()], gap);
    }

    /// <summary>Adds to what the sanitizers found. That fills any gap in it, unless they broke down.</summary>
    public async Task<MemoryCheck> AskValgrind()
    {
        Outcome check;
        try
        {
            (IRunner quick, IRunner thorough) = _interpreter.UnderValgrind!.Value;
            check = await Run(quick);

            // An unset byte that putchar buffers is used when exit flushes it. Only its origin is in the user's code.
            bool needsOrigins = check.FirstBadAccess is not null || check.WhyUnchecked is not null;
            if (needsOrigins && await Run(thorough) is { Ending: Ending.Exited } again) check = again;
        }
        catch (CannotStartException failure) when (!runs.Plan.UsesValgrind)
        {
            // Nobody asked for valgrind, so one that is too old for this machine must not stop the rest.
            return trial.Memory with { Gap = Quoting("Memory was not checked: valgrind gave up.", failure.Details) };
        }

        string? breakdown = Breakdown(check, Valgrind.Name);
        string? gap = Breakdown(trial.Watched, "the sanitizers") ?? breakdown ?? check.WhyUnchecked;
        IEnumerable<Symptom> more = breakdown is null ? FaultsIn(check).Where(IsNews) : [];
        return new([.. trial.Memory.Faults, .. more], gap);
    }

    private static string Quoting(string note, IEnumerable<string> said) =>
        said.Any() ? $"{note} It said:\n{string.Join('\n', said)}" : note;

    // valgrind would tell of a leak or a bad access a second time, in other words. It would also call the bytes past the
    // end of a table "never set", where the sanitizers have named the table.
    private bool IsNews(Symptom fault)
    {
        IReadOnlyList<Symptom> known = trial.Memory.Faults;
        if (fault.Kind == NeverSet) return known is not [{ Memory.IsAtKnownBlock: true }, ..];

        // No leak is judged after malloc has failed, nor in a run that ended otherwise than the user's own.
        bool isExcused = fault.Aspect == Aspect.Leak
            && (_request.FailingAllocation > 0 || fault.Actual.Status != trial.Own.Status);
        return !isExcused && !known.Any(other => other.Role == Role.Wild || other.IsLike(fault));
    }

    // The build with sanitizers fills new memory with a pattern, where the user's own happened to find zeros. If the
    // harness alone spoils the result too, as for one who opens /dev/stdout, that is no fault of the interpreter.
    private async Task<bool> IsChangedByFill(Outcome check)
    {
        bool isUnexplained = check is { IsCutShort: false, Remarks: [], FirstBadAccess: null };
        return trial.IsResultRight && isUnexplained && check.Ending != Ending.TimedOut && !IsRight(check)
            && _interpreter.Harnessed is { } plain && IsRight(await Run(plain));
    }

    /// <returns>Why a run with a tool says nothing of the user's own, or null.</returns>
    private string? Breakdown(Outcome check, string tool)
    {
        if (check.Ending == Ending.TimedOut) return TimedOut;

        // A sanitizer makes each call's frame several times larger. So a recursion over 70,000 lines may overflow the
        // call stack, though it fits in the user's own build.
        if (trial.Own.Signal is null && check.FirstBadAccess?.What == Sanitizer.StackOverflow)
            return "Memory was not checked: with sanitizers, the recursion is too deep for the call stack.";

        // The bytes may differ between two wrong runs, as when they print an address.
        bool goesAlike = check.Status == trial.Own.Status && IsRight(check) == trial.IsResultRight;
        if (goesAlike || check.FirstBadAccess is not null) return null;

        IEnumerable<string> said = check.Remarks.Union(Lines(check.Error).Except(Lines(trial.Own.Error)));
        return Quoting($"Memory was not checked: with {tool}, the run went otherwise than in your own build.", said);

        static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private Task<Outcome> Run(IRunner runner) => runs.Run(runner, _request, trial.IfAllGoesWell);

    private bool IsRight(Outcome run) => Comparison.Of(_request, trial.IfAllGoesWell, run) is [];

    // After a bad access anything may happen, so what the tool says from there on is left out.
    private List<Symptom> FaultsIn(Outcome check)
    {
        List<MemoryError> unset = [.. check.MemoryErrors.TakeWhile(error => error.Origin is not null)];
        List<MemoryError> rest = [.. check.MemoryErrors.Where(error => error.Origin is null && Fails(error))];
        if (rest is [{ Kind: MemoryErrorKind.BadAccess } access, ..]) rest = [access];
        var distinct = rest.Concat(unset).DistinctBy(error => (error.Kind, error.Origin, error.Thing, error.Where));
        return [.. distinct.Select(SymptomOf)];

        bool Fails(MemoryError error) => error.Kind != MemoryErrorKind.Undefined || runs.Plan.Fairness.IsStrict;

        Symptom SymptomOf(MemoryError error)
        {
            bool crashesAnyway = check.Signal is not null && trial.Own.Signal is not null;
            (SymptomKind kind, string detail) = error.Kind switch
            {
                _ when error.Origin is { } origin => (NeverSet, $"{origin.Place}"),
                MemoryErrorKind.BadAccess when check.FailedCall is { } call => (MallocFailure, $"{call}"),
                MemoryErrorKind.BadAccess => (crashesAnyway ? CrashedAtAccess : Misuse, error.Identity),
                MemoryErrorKind.Undefined => (UndefinedBehaviour, error.Where),
                MemoryErrorKind.LeftBehind => (LeftBehind, error.Where),
                _ => (Leak, error.Where),
            };
            return new(kind, kind == NeverSet ? trial.Own : check, detail) { Memory = error };
        }
    }

    // A list that never sets its upward links is a design, as long as nothing reads them.
    private IEnumerable<Symptom> WrongLink()
    {
        bool judgesLinks = runs.Plan.Fairness.JudgesLinks && _interpreter.List is { KeepsUpLinks: true };
        return judgesLinks && _request.FailingAllocation == 0
            ? trial.WrongLinks.Take(1).Select(link => new LinkSymptom(link, trial.Own))
            : [];
    }
}
