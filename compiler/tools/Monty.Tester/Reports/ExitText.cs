using Monty.Compiler.Diagnostics;
using Monty.Tester.Findings;
using Monty.Tester.Watching;

namespace Monty.Tester.Reports;

/// <summary>The sentences on what each exit leaves. They are not yet safe to show.</summary>
internal static class ExitText
{
    private const int WorthOneFunction = 3;

    /// <summary>A row for each exit. Those that leave the same share one.</summary>
    public static IEnumerable<string> Rows(IEnumerable<Evidence> exits)
    {
        List<IGrouping<string, Evidence>> rows = [.. exits.GroupBy(Needs)];
        foreach (IGrouping<string, Evidence> row in rows)
        {
            IEnumerable<Place> known = row.SelectMany(exit => exit.Places).Where(each => each.Kind == PlaceKind.ExitedAt);
            string where = known.Any() ? $" in {Wording.List([.. known.Select(place => $"{place.Code}")])}" : "";
            yield return $"When it exits{where}, not all is released: {row.Key}.";
        }

        if (rows.Max(row => row.Count()) is >= WorthOneFunction and var most)
            yield return $"{most} exits leave the same, so one function could release it all.";
    }

    private static string Needs(Evidence exit)
    {
        IEnumerable<MemoryError> things = exit.Findings.Select(leak => leak.Symptom.Memory!)
            .DistinctBy(thing => thing.Name).OrderByDescending(thing => thing.Thing).ThenBy(thing => thing.Name);

        // A function that prints every error may also run after fopen has failed, and fclose(NULL) would crash there.
        string condition = exit.MayLackFile ? ", if it is open" : "";
        return string.Join("; ", things.Select(thing => thing.Clause + (thing.Thing == Thing.OpenFile ? condition : "")));
    }
}
