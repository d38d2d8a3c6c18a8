using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;

namespace Monty.Tester.Reports;

/// <summary>How one opcode or layout stands.</summary>
/// <param name="Name">The opcode or layout.</param>
/// <param name="State">"right", "wrong", "not written yet" or "waiting".</param>
/// <param name="Entries">The numbers of the entries that name it.</param>
/// <param name="WaitsFor">The item that it waits for.</param>
internal sealed record ChecklistRow(string Name, string State, int[] Entries, string? WaitsFor = null)
{
    public const string NotWritten = "not written yet";

    /// <summary>The opcodes in the course's order, and then the rest in the order that they were tested.</summary>
    public static IEnumerable<ChecklistRow> AllIn(TestReport report)
    {
        List<string> tested =
        [
            .. report.Results.Select(result => result.Case.Feature?.Row).OfType<string>()
                .Union(report.Entries.SelectMany(entry => entry.Findings).Select(finding => finding.Feature.Row)),
        ];
        return OpcodeCases.CourseOrder.Intersect(tested).Union(tested).Select(name => Of(name, report));
    }

    private static ChecklistRow Of(string name, TestReport report)
    {
        bool IsOwn(Finding finding) => finding.Feature.Row == name;
        List<(int Index, Entry Item)> entries =
            [.. report.Entries.Index().Where(entry => entry.Item.Findings.Any(IsOwn))];
        bool isMissing = entries.Any(entry => entry.Item.Example.Symptom.Kind == SymptomKind.NotImplemented);
        if (entries.Count > 0)
            return new(name, isMissing ? NotWritten : "wrong", [.. entries.Select(entry => entry.Index + 1)]);

        // A layout is right although it could not be tried with each opcode. Its first case is its plainest.
        List<CaseResult> results = [.. report.Results.Where(result => result.Case.Feature?.Row == name)];
        List<CaseResult> waiting = results.FindAll(result => result.WaitsFor is not null);
        bool mostlyWaits = results[0].Case.Feature!.Describe is null && 2 * waiting.Count > results.Count;
        Feature? awaited = waiting.Find(result => mostlyWaits || result == results[0] || result.HidesFailure)?.WaitsFor;
        return new(name, awaited is null ? "right" : "waiting", [], awaited?.Row);
    }
}
