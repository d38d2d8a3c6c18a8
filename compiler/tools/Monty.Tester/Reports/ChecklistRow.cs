using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;

namespace Monty.Tester.Reports;

/// <summary>How one opcode or layout stands.</summary>
/// <param name="Name">The opcode or layout.</param>
/// <param name="State">One of the constants, which JSON has too.</param>
/// <param name="Entries">The numbers of the entries that name it, or of the one that it waits for.</param>
/// <param name="WaitsFor">The row that it waits for.</param>
internal sealed record ChecklistRow(string Name, string State, int[] Entries, string? WaitsFor = null)
{
    public const string Right = "right", Wrong = "wrong", NotWritten = "not written yet", Waiting = "waiting";
    public const string Unchecked = "unchecked";

    /// <summary>
    /// The opcodes in the course's order, and then the rest in the order that they were tested, and memory. Which rows
    /// there are depends on the cases alone, and not on what they found.
    /// </summary>
    public static IEnumerable<ChecklistRow> AllIn(TestReport report)
    {
        ILookup<string, CaseResult> rows = report.Results.Where(result => !result.Case.IsUsersOwn)
            .ToLookup(result => result.Case.Row);
        List<string> tested = [.. rows.Select(row => row.Key)];
        IEnumerable<string> names = OpcodeCases.CourseOrder.Intersect(tested).Union(tested);
        return tested is [] ? [] : [.. names.Select(name => Of(name, [.. rows[name]], report)), OfMemory(report)];
    }

    // A fault that no entry tells of, such as the leak of a run that has crashed, leaves this row unchecked.
    private static ChecklistRow OfMemory(TestReport report)
    {
        static bool IsOfMemory(Finding finding) =>
            finding.Symptom.Memory is not null || finding.Trial.Memory.Faults.Contains(finding.Symptom);
        int[] entries = [.. report.Entries.Where(entry => entry.Findings.Any(IsOfMemory)).Select(report.NumberOf)];
        bool hasGap = MostlyWaits(report.Results) || report.Results.Any(each => each.Trial?.Memory.IsClean == false);
        return new(Feature.Memory.Row, entries is not [] ? Wrong : hasGap ? Unchecked : Right, entries);
    }

    private static bool MostlyWaits(IReadOnlyList<CaseResult> results) =>
        2 * results.Count(result => result.Trial is null) > results.Count;

    private static ChecklistRow Of(string name, List<CaseResult> results, TestReport report)
    {
        bool IsOwn(Finding finding) => finding.Feature.Row == name;
        int[] entries = [.. report.Entries.Where(entry => entry.Findings.Any(IsOwn)).Select(report.NumberOf)];
        bool isMissing = report.Entries.SelectMany(entry => entry.Findings)
            .Any(finding => IsOwn(finding) && finding.Symptom.Kind == SymptomKind.NotImplemented);
        if (entries is not []) return new(name, isMissing ? NotWritten : Wrong, entries);

        // A row is right only if no feature is to blame in any of its cases that ran. Some may not have run: "spaces
        // before" is right without its case of a faulty rotl. But not if its plainest case, or most of them, had to wait.
        bool mostlyWaits = MostlyWaits(results);
        CaseResult? unproven = results.Find(result =>
            result.Blame is not null && (result.Trial is not null || result == results[0] || mostlyWaits));
        return unproven is null
            ? new(name, Right, [])
            : new(name, Waiting, [report.EntryOf(unproven)!.Value], unproven.Blame!.Causes[0].Feature.Row);
    }
}
