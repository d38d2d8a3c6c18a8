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
/// <param name="watched">Its plain run with the harness, which the runs with the tools have in them too.</param>
internal sealed class MemoryJudge(Runs runs, Trial trial, Outcome watched)
{
    private readonly IInterpreter _interpreter = runs.Interpreter;
    private readonly RunRequest _request = trial.Request;

    public async Task<MemoryCheck> Check()
    {
        MemoryCheck first = await AskSanitizers();
        if (!_request.UsesValgrind || !_interpreter.CanUseValgrind || trial.IsHung) return first;

        // valgrind adds what the sanitizers cannot see. Its other words would tell of the same faults a second time.
        // So would a "never set" for the bytes past the end of a table, where the sanitizers have named the table.
        MemoryCheck second = await AskValgrind();
        bool isAccessKnown = first.Faults is [{ Memory.IsAtKnownBlock: true }, ..];
        IEnumerable<Symptom> more = !first.IsFaulty ? second.Faults : isAccessKnown ? [] : second.UnsetReads;
        bool didFirstBreakDown = _interpreter.HasSanitizers && first.Gap != _interpreter.WhyUnchecked;
        return first with
        {
            Faults = [.. first.Faults, .. more],
            Gap = didFirstBreakDown ? first.Gap : second.Gap,
            IsSeenByValgrind = second.Gap is null,
        };
    }

    // A run that took a wrong path gets sanitizers unasked, as they may know why. A command that has one of its own is
    // checked in its plain run.
    private async Task<MemoryCheck> AskSanitizers()
    {
        bool wantsSanitizers = (_request.ChecksMemory || trial.IsDerailed) && !trial.IsHung;
        if (!wantsSanitizers || !_interpreter.HasSanitizers)
        {
            string gap = _interpreter.WhyUnchecked ?? (trial.IsHung ? GapIn(trial.Own)! : MemoryCheck.NotAsked);
            return new([.. FaultsIn(watched), .. WrongLink()], gap);
        }

        Outcome check = await runs.Run(_request.Sanitized, trial.Expected);
        if (Breakdown(check) is { } why) return new([.. WrongLink()], why);

        // The build with sanitizers fills new memory with a pattern, where the plain one happened to find zeros.
        bool varies = trial.IsResultRight && !check.IsCutShort && !check.LooksLike(watched)
            && Comparison.Of(_request, trial.Expected, check) is not [] && check.FirstBadAccess is null;
        List<Symptom> faults = varies ? [new(Varies, check)] : [.. FaultsIn(check), .. WrongLink()];
        return new(faults, _interpreter.WhyUnchecked ?? GapIn(check)) { Sanitized = check };
    }

    // To find where unset memory comes from takes nearly twice as long, so that waits until there may be some.
    private async Task<MemoryCheck> AskValgrind()
    {
        Outcome check = await runs.Run(_request.UnderValgrind, trial.Expected);
        if (check.FirstBadAccess is not null
            && await runs.Run(_request.UnderValgrind with { TracksOrigins = true }, trial.Expected)
                is { FirstBadAccess: not null } tracked)
        {
            check = tracked;
        }

        return new(FaultsIn(check), GapIn(check));
    }

    /// <returns>Why the run with sanitizers says nothing of the interpreter, or null.</returns>
    private string? Breakdown(Outcome check)
    {
        if (check.Ending == Ending.TimedOut) return GapIn(check);

        // A sanitizer makes each call's frame several times larger. So a recursion over 70,000 lines may overflow the
        // call stack, though it fits in the user's own build.
        if (watched.Signal is null && check.FirstBadAccess?.What == Sanitizer.StackOverflow)
            return "Memory was not checked: with sanitizers, the recursion is too deep for the call stack.";

        return !check.LooksLike(watched) && Sanitizer.Complaints(check) is [var complaint, ..]
            ? $"Memory was not checked: the sanitizer said '{complaint}'"
            : null;
    }

    private static string? GapIn(Outcome check) => check switch
    {
        { WhyUnchecked: { } why } => why,
        { Ending: Ending.TimedOut } => "Memory was not checked: the run did not end in time. --timeout allows longer.",
        { Ending: Ending.Exited, Signal: null, Seen: null or { HasCheckedLeaks: true } } => null,
        _ => "Leaks were not checked: the run did not end with exit, or with a return from main.",
    };

    // After a bad access anything may happen, so what the tool says from there on is left out.
    private List<Symptom> FaultsIn(Outcome check)
    {
        List<MemoryError> unset = [.. check.MemoryErrors.TakeWhile(error => error.Origin is not null)];
        List<MemoryError> rest = [.. check.MemoryErrors.Where(error => error.Origin is null && Fails(error))];
        if (rest is [{ Kind: MemoryErrorKind.BadAccess } access, ..]) rest = [access];
        return [.. rest.Concat(unset).DistinctBy(error => (error.Kind, error.Origin, error.Where)).Select(SymptomOf)];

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
