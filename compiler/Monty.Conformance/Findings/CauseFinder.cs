using Monty.Conformance.Cases;

namespace Monty.Conformance.Findings;

/// <summary>
/// Turns many failures into a few causes. The smallest go first, since they tend to show one fault alone.
/// </summary>
internal sealed class CauseFinder(Judge judge, Shrinker shrinker)
{
    private const int SmallProgram = 8;

    // A long program that a known cause explains may hide another fault, so a few are shrunk all the same.
    private int _secondLooksLeft = 10;

    public List<Cause> Causes { get; } = [];

    public async Task Find(IReadOnlyList<Trial> trials, Action<int, int> onProgress)
    {
        List<Trial> failures =
        [
            .. trials.Where(trial => trial.Symptom is not null)
                .OrderBy(failure => failure.Case.Invocation)
                .ThenBy(failure => Simplifications.Size(failure.Case.Source)),
        ];
        bool isOneFault = IgnoresItsProgram(trials);
        foreach ((int index, Trial failure) in failures.Index())
        {
            Cause cause = isOneFault && Causes is [var only, ..] ? only : await CauseOf(failure);
            cause.Cases.Add(failure.Case);
            onProgress(index + 1, failures.Count);
        }
    }

    // One that does the same whatever it is given has one fault, not one for each opcode.
    private static bool IgnoresItsProgram(IReadOnlyList<Trial> trials)
    {
        List<Trial> programs = [.. trials.Where(trial => trial.Case.Invocation == Invocation.Program)];
        bool alwaysDoesTheSame = programs.Select(trial => trial.Actual)
            .DistinctBy(actual => (actual.Output, actual.Error, actual.Status, actual.MemoryErrors.Count)).Count() == 1;
        bool alwaysDiesAlike = programs.Select(trial => trial.Symptom?.Kind).Distinct().ToList()
            is [SymptomKind.Hung or SymptomKind.Crashed or SymptomKind.TooMuchOutput];
        return alwaysDoesTheSame || alwaysDiesAlike;
    }

    private async Task<Cause> CauseOf(Trial failure)
    {
        Cause? suspect = Known(failure);
        if (suspect is not null && !DeservesSecondLook(failure, suspect)) return suspect;

        Trial minimal = await shrinker.Shrink(failure, trial => suspect is not null || Known(trial) is null);
        if (Known(minimal) is { } known) return known;

        // Shrinking runs without valgrind, which can say where a crash was.
        if (failure.Case.ChecksMemory && minimal.Symptom!.Kind == SymptomKind.Crashed
            && await judge.Try(
                minimal.Case with { ChecksMemory = true }) is { Symptom.Kind: SymptomKind.Crashed } located)
        {
            minimal = located;
        }

        Causes.Add(new Cause(minimal));
        return Causes[^1];
    }

    private Cause? Known(Trial failure)
    {
        if (Causes.Count == 0) return null;
        HashSet<string> ingredients = Ingredients.Of(failure.Case);
        return Causes.Find(cause => cause.Explains(failure.Symptom!, ingredients));
    }

    private bool DeservesSecondLook(Trial failure, Cause suspect) =>
        suspect.Symptom.Key is null && failure.Symptom!.Kind != SymptomKind.Hung && shrinker.HasBudgetLeft
        && (Simplifications.Size(failure.Case.Source).Lines <= SmallProgram || _secondLooksLeft-- > 0);
}
