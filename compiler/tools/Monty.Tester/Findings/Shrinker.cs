using Monty.Tester.Cases;
using Monty.Tester.Judging;

namespace Monty.Tester.Findings;

/// <summary>Cuts a failing program down, step by step, for as long as it shows the same bug.</summary>
internal sealed class Shrinker(Reruns runs, Locator locator)
{
    public async Task<Sighting> Shrink(Sighting best)
    {
        if (best.Trial.Case is not { Invocation: Invocation.Program, FailingAllocation: 0 }) return best;

        // No one bug may use up the runs of the others.
        double reserve = runs.Left * 3 / 4;
        for (Sighting? before = null; before != best;)
        {
            before = best;
            foreach (Func<string, IEnumerable<string>> way in Simplifications.Ways)
            {
                while (await FirstAlike(way(best.Trial.Case.Source)) is { } simpler) best = simpler;
            }
        }

        return await FirstAlike(Simplifications.WithDistinctValues(best.Trial.Case.Source)) ?? best;

        bool MayGoOn() => runs.Left > reserve && (best.Symptom.Kind != SymptomKind.Hung || runs.MayHang);

        async Task<Sighting?> FirstAlike(IEnumerable<string> sources)
        {
            foreach (string source in sources.TakeWhile(_ => MayGoOn()))
            {
                Trial? trial = await runs.Try(best.Trial.Case with { Source = source });
                if (trial?.Symptoms.FirstOrDefault(each => each.Kind == best.Symptom.Kind) is not { } symptom) continue;

                Sighting sighting = await locator.Locate(trial, symptom);
                if (sighting.Key.Equals(best.Key) && sighting.Trial.Case.Source == source) return sighting;
            }

            return null;
        }
    }
}
