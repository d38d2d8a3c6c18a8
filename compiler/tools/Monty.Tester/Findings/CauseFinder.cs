using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>
/// Turns many failures into a few causes. Each is traced to its first wrong line, those that went wrong alike are put
/// together, and one of each group is shrunk.
/// </summary>
internal sealed class CauseFinder(Judge judge)
{
    private const int RunsToSeeVariation = 8;
    private const int PatienceWithSlowRun = 5;
    private const int LeastLinesToBeSlow = 200;

    private readonly Reruns _runs = new(judge);

    public async Task<List<Cause>> Find(IReadOnlyList<Trial> trials, Action<int, int> onProgress)
    {
        // The smallest go first, as they tend to show one bug alone.
        List<Trial> failures =
        [
            .. WorthTracing(trials).OrderBy(trial => (trial.Case.FailingAllocation > 0, trial.Case.Invocation))
                .ThenBy(trial => Simplifications.Size(trial.Case.Source)),
        ];
        if (failures is []) return [];

        Cause? unwritten = IgnoresItsProgram(trials);
        if (unwritten?.Kind == SymptomKind.Hung) unwritten.IsOnlySlow = await EndsWithPatience(unwritten.Example.Trial);

        // If no run has ended yet, another would only be another wait.
        if (trials.All(trial => trial.Has(SymptomKind.Hung))) _runs.Left = 0;

        unwritten ??= await MissingFeatures.Find(judge.Plan.Fairness, _runs);
        Locator locator = await Locator.Make(_runs);
        var groups = new List<Cause>();
        foreach ((int index, Trial failure) in failures.Index())
        {
            bool isExplained = unwritten is not null && Explains(unwritten, failure);
            if (isExplained) unwritten!.Sightings.Add((failure, unwritten.Example));
            foreach (Symptom symptom in isExplained ? [] : failure.Symptoms)
                await Add(failure, symptom, groups, locator);
            onProgress(index + 1, failures.Count);
        }

        List<Cause> causes = unwritten is { Sightings: [_, ..] } ? [unwritten] : [];
        var shrinker = new Shrinker(_runs, locator);
        foreach (Cause group in groups)
        {
            Cause cause = causes.Find(cause => IsSameBug(cause, group)) ?? await Varying(group, causes) ?? group;
            if (cause != group) cause.Sightings.AddRange(group.Sightings);
            if (!causes.Contains(cause)) causes.Add(cause);

            bool givesExample = cause == group || group.Example.IsBetterExampleThan(cause.Example);
            if (givesExample && !cause.IsOnlySlow) cause.Example = await shrinker.Shrink(group.Example);
        }

        var places = new PlaceFinder(judge.Interpreter, trials);
        foreach (Cause cause in causes) await places.Place(cause);
        return causes;
    }

    private static bool Explains(Cause unwritten, Trial failure) => unwritten.Missing is { } missing
        ? failure.Case.FailingAllocation == 0 && missing.AreUsedBy(failure.Case)
        : !failure.Has(SymptomKind.Leak);

    private static bool IsSameBug(Cause cause, Cause group) =>
        cause.Missing is null && cause.Sightings.Any(each => SameBug.Are(each.Sighting, group.Example));

    // Where a sanitizer found a bad access, that explains the plain run too, unless a great many runs have it.
    private static IEnumerable<Trial> WorthTracing(IReadOnlyList<Trial> trials)
    {
        Trial[] sanitized = [.. trials.Where(trial => trial.Case.ChecksMemory)];
        HashSet<Case> explained =
        [
            .. sanitized.Where(trial => trial.Symptoms is [{ Memory.Kind: MemoryErrorKind.BadAccess }])
                .GroupBy(trial => trial.Symptoms[0].Memory!.Place)
                .SelectMany(same => IsRare(same) ? same : same.Where(each => each.Has(SymptomKind.Crashed)))
                .Select(trial => trial.Case with { ChecksMemory = false }),
        ];
        HashSet<Case> failedPlainly = [.. trials.Where(trial => trial.HasFailed).Select(trial => trial.Case)];
        return trials.Where(trial => trial.HasFailed && !explained.Contains(trial.Case) && !RepeatsPlainRun(trial));

        bool IsRare(IEnumerable<Trial> same) => 4 * same.Count() < sanitized.Length;

        bool RepeatsPlainRun(Trial trial) => trial.Case.ChecksMemory && trial.Symptoms[0].Memory is null
            && failedPlainly.Contains(trial.Case with { ChecksMemory = false });
    }

    // One that does the same whatever it is given has one bug, not one for each opcode.
    private static Cause? IgnoresItsProgram(IReadOnlyList<Trial> trials)
    {
        Trial[] programs =
            [.. trials.Where(trial => trial.Case is { Invocation: Invocation.Program, ChecksMemory: false })];
        bool doesTheSame = programs.Length > 1 && programs.DistinctBy(trial => trial.Actual.Visible).Count() == 1;
        if (!doesTheSame || programs.Where(trial => trial.HasFailed).ToList() is not [_, ..] failed) return null;

        // A sanitizer may know where it dies.
        Trial shown = trials.FirstOrDefault(trial => trial.Symptoms is [{ Memory.Place: not null, IsSevere: true }])
            ?? failed.MinBy(trial => Simplifications.Size(trial.Case.Source))!;
        return new Cause(new Sighting(shown, shown.Symptoms[0], Line: 0)) { IgnoresItsProgram = true };
    }

    private async Task Add(Trial failure, Symptom symptom, List<Cause> groups, Locator locator)
    {
        Cause? group = groups.Find(each => IsKnownAlready(each.Example, failure, symptom));
        if (group is null && symptom.Kind == SymptomKind.Hung) group = await AsTooSlow(failure, groups);

        Sighting sighting = group?.Example ?? await locator.Locate(failure, symptom);
        group ??= groups.Find(each => each.Example.Key.Equals(sighting.Key));
        if (group is null) groups.Add(group = new Cause(sighting));

        if (sighting.IsBetterExampleThan(group.Example)) group.Example = sighting;
        group.Sightings.Add((failure, sighting));
    }

    // A run with sanitizers or a hang is slow to repeat, and after the budget nothing can be.
    private bool IsKnownAlready(Sighting known, Trial failure, Symptom symptom)
    {
        if (!known.Symptom.IsLike(symptom)) return false;
        if (_runs.Left <= 0 || (symptom.Kind == SymptomKind.Hung && !_runs.MayHang)) return true;
        if (symptom.Memory?.Place is not { } place || known.Place != place || known.Stack is not null) return false;
        if (symptom.Kind == SymptomKind.Leak && known.EndsInError) return failure.Expected.Error != "";

        bool isListSound = failure.Actual.Seen?.First(EventKind.ListLost) is null && known.Link is null;
        return isListSound && failure.Case.Source.Contains(known.Opcode?.Name ?? "", StringComparison.Ordinal);
    }

    /// <returns>The one cause for all long programs that time out, if the first ends when it is given longer.</returns>
    private async Task<Cause?> AsTooSlow(Trial failure, List<Cause> groups)
    {
        if (Simplifications.Size(failure.Case.Source).Lines < LeastLinesToBeSlow) return null;
        if (groups.Find(group => group.Kind == SymptomKind.Hung) is { } known) return known.IsOnlySlow ? known : null;
        if (!await EndsWithPatience(failure)) return null;

        groups.Add(new Cause(new Sighting(failure, failure.Symptoms[0], Line: 0)) { IsOnlySlow = true });
        return groups[^1];
    }

    private async Task<bool> EndsWithPatience(Trial hung) =>
        _runs.MayHang && !(await judge.Try(hung.Case, PatienceWithSlowRun))!.Has(SymptomKind.Hung);

    /// <returns>The one cause for all results that vary, if this one does and has no better explanation.</returns>
    private async Task<Cause?> Varying(Cause group, List<Cause> causes)
    {
        Trial trial = group.Example.Trial;
        if (group.Example is not { Place: null, Link: null, Symptom: { IsVisible: true, IsSevere: false } })
            return null;

        for (int run = 0; run < RunsToSeeVariation; run++)
        {
            Trial again = (await judge.Try(trial.Case with { StartsAfresh = true }))!;
            if (again.Actual.Visible == trial.Actual.Visible) continue;
            return causes.Find(cause => cause.Kind == SymptomKind.Varies)
                ?? new Cause(group.Example with { Symptom = new(SymptomKind.Varies) });
        }

        return null;
    }
}
