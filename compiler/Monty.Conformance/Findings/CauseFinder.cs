using Monty.Conformance.Cases;

namespace Monty.Conformance.Findings;

/// <summary>Turns many failures into a few causes. The smallest go first, since they tend to show one fault alone.</summary>
internal sealed class CauseFinder(Judge judge, Shrinker shrinker, TimeSpan timeout)
{
    private const int SmallProgram = 8;

    // A long program that a known cause explains may hide another fault, so a few are shrunk all the same.
    private int _secondLooksLeft = 10;

    public List<Cause> Causes { get; } = [];

    public async Task Find(List<Trial> failures, bool didAllFail, Action onFailureDone)
    {
        // An interpreter that dies or hangs on every program has one fault, not one for each opcode.
        List<Symptom> symptoms = [.. failures.Where(failure => failure.Case.Invocation == Invocation.Program).Select(failure => failure.Symptom!)];
        bool isOneFault = didAllFail && symptoms.DistinctBy(symptom => symptom.Kind).Count() == 1;

        foreach (Trial failure in failures.OrderBy(failure => failure.Case.Invocation).ThenBy(failure => Simplifications.Size(failure.Case.Source)))
        {
            Cause cause = isOneFault && Causes.FirstOrDefault(known => known.Symptom.Kind == failure.Symptom!.Kind) is { } only ? only : await CauseOf(failure);
            cause.Cases.Add(failure.Case);
            onFailureDone();
        }
    }

    private async Task<Cause> CauseOf(Trial failure)
    {
        Cause? suspect = Known(failure);
        if (suspect is not null && !DeservesSecondLook(failure, suspect)) return suspect;

        Trial minimal = await shrinker.Shrink(failure, trial => suspect is not null || Known(trial) is null);
        if (Known(minimal) is { } known) return known;

        // The shrinker waits less than the user asked, so a hang that it found must be confirmed.
        if (minimal.Symptom!.Kind == SymptomKind.Hung && minimal.Case != failure.Case
            && (await judge.Try(minimal.Case, timeout))?.Symptom?.Kind != SymptomKind.Hung)
        {
            minimal = failure;
        }

        Causes.Add(new Cause(minimal));
        return Causes[^1];
    }

    private Cause? Known(Trial failure) => Causes.Find(cause => cause.Explains(failure));

    private bool DeservesSecondLook(Trial failure, Cause suspect) =>
        suspect.Symptom.Key is null && failure.Symptom!.Kind != SymptomKind.Hung && shrinker.HasTimeLeft
        && (Simplifications.Size(failure.Case.Source).Lines <= SmallProgram || _secondLooksLeft-- > 0);
}
