using Monty.Tester.Cases;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>
/// Turns many failures into a few causes: it shrinks each failure that no earlier example explains,
/// and then groups the examples by the same rule. The smallest go first, as they tend to show one bug alone.
/// </summary>
internal sealed class CauseFinder(Judge judge)
{
    private const int SmallProgram = 8;
    private const int Reruns = 4;

    private readonly Shrinker _shrinker = new(judge);
    private readonly List<Example> _examples = [];
    private Example? _varying;

    // A long program that an example explains may hide another bug, so a few are shrunk all the same.
    private int _secondLooksLeft = 10;

    public async Task<List<Cause>> Find(IReadOnlyList<Trial> trials, Action<int, int> onProgress)
    {
        List<Trial> failures =
        [
            .. trials.Where(trial => trial.Symptom is not null)
                .OrderBy(failure => (failure.Case.FailingAllocation > 0, failure.Case.Invocation))
                .ThenBy(failure => Simplifications.Size(failure.Case.FailingAllocation > 0 ? "" : failure.Case.Source)),
        ];
        if (failures.Count == 0) return [];

        bool isOneBug = IgnoresItsProgram(trials);
        MissingFeatures? missing = isOneBug ? null : await MissingFeatures.Find(judge, _shrinker);
        foreach ((int index, Trial failure) in failures.Index())
        {
            Example example =
                isOneBug && _examples is [var only, ..] ? only
                : missing?.AreUsedBy(failure.Case) == true ? missing.Example
                : await ExampleFor(failure);
            example.Failures.Add(failure);
            onProgress(index + 1, failures.Count);
        }

        IEnumerable<Example?> special = [missing?.Example, _varying];
        return
        [
            .. special.OfType<Example>().Where(example => example.Failures.Count > 0)
            .Select(example => new Cause(example)),
            .. Group(),
        ];
    }

    // One that does the same whatever it is given has one bug, not one for each opcode.
    private static bool IgnoresItsProgram(IReadOnlyList<Trial> trials)
    {
        List<Trial> programs = [.. trials.Where(trial => trial.Case.Invocation == Invocation.Program)];
        bool alwaysDoesTheSame =
            programs.DistinctBy(trial => (trial.Actual.Visible, trial.Symptom?.Place)).Count() == 1;
        bool alwaysDiesAlike = programs.Select(trial => trial.Symptom?.Kind).Distinct().ToList()
            is [SymptomKind.Hung or SymptomKind.Crashed or SymptomKind.TooMuchOutput];
        return alwaysDoesTheSame || alwaysDiesAlike;
    }

    // Those that need least go first, so that they take in the examples that need more.
    private IEnumerable<Cause> Group()
    {
        var causes = new List<Cause>();
        foreach (Example example in _examples.OrderBy(example => example.Needs.Count))
        {
            HashSet<string> ingredients = Ingredients.Of(example.Trial.Case);
            Cause? same =
                causes.Find(cause => cause.Examples.Any(known => known.Explains(example.Symptom, ingredients)));
            if (same is null) causes.Add(new Cause(example));
            else same.Examples.Add(example);
        }

        return causes.OrderBy(cause => _examples.IndexOf(cause.Examples[0]));
    }

    private async Task<Example> ExampleFor(Trial failure)
    {
        if (_examples.Find(example => example.HasKeyOf(failure.Symptom!)) is { } same) return same;

        Example? suspect = Suspect(failure);
        if (suspect is not null && !DeservesSecondLook(failure)) return suspect;
        if (await Varying(failure) is { } varying) return varying;

        Trial minimal = await _shrinker.Shrink(failure, trial => suspect is not null || Suspect(trial) is null);
        if (_examples.Find(example => example.IsSameRun(minimal)) is { } known) return known;
        if (await Varying(minimal) is { } variesWhenSmall) return variesWhenSmall;
        _examples.Add(new Example(await Experiments.Explain(minimal, _shrinker)));
        return _examples[^1];
    }

    private Example? Suspect(Trial failure)
    {
        HashSet<string> ingredients = Ingredients.Of(failure.Case);
        return _examples.Find(example => example.Explains(failure.Symptom!, ingredients));
    }

    private bool DeservesSecondLook(Trial failure)
    {
        if (failure.Symptom!.Kind == SymptomKind.Hung || !_shrinker.HasBudgetLeft || _varying is not null) return false;
        return Simplifications.Size(failure.Case.Source).Lines <= SmallProgram || _secondLooksLeft-- > 0;
    }

    /// <returns>
    /// The one example for all results that vary, if this one does. A place in the C needs no second run.
    /// </returns>
    private async Task<Example?> Varying(Trial failure)
    {
        if (failure.Symptom!.Place is not null || failure.Actual.Ending != Ending.Exited || !failure.Symptom.IsVisible)
            return null;

        for (int run = 0; run < Reruns; run++)
        {
            if ((await judge.Try(failure.Case))!.Actual.Visible == failure.Actual.Visible) continue;

            const string Sentence = "Its results vary from run to run on the same program, as when memory is read "
                + "before it is set, or past its end.";
            return _varying ??= new Example(failure with { Symptom = new(SymptomKind.Varies, Sentence, "") });
        }

        return null;
    }
}
