using Monty.Compiler.Diagnostics;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Building;
using Monty.Tester.Cases;
using Monty.Tester.Findings;

namespace Monty.Tester.Reports;

/// <summary>
/// The report of <c>montyc test</c> as plain text: the checklist, the entries, the notes and the verdict.
/// </summary>
internal static class TextTestReport
{
    private const int MaxNamed = 5;
    private const string Note = "Note: ";

    public static void Write(TestReport report, TextWriter writer, int width)
    {
        writer.WriteLine($"Tested {Printable.Escape(Describe(report.Command))}");
        WriteChecklist(report, writer, width);
        WriteUsersFiles(report, writer);
        foreach ((int index, Entry entry) in report.Entries.Index())
        {
            string number = $"{index + 1}. ";
            WriteHanging(writer, number, EntryText.Lines(entry, report, width - number.Length));
            writer.WriteLine();
        }

        foreach (string[] note in report.Notes.Select(note => note.Split('\n')))
            WriteHanging(writer, Note, note.SelectMany(line => Cells.Wrap(Cells.Show(line), width - Note.Length)));
        WriteSkipped(report, writer, width);
        writer.WriteLine(Verdict(report));
    }

    private static string Describe(IReadOnlyList<string> command) =>
        command.Count > MaxNamed && CSources.AreNamedBy([.. command])
            ? $"{string.Join(' ', command.Take(MaxNamed - 1))} and {command.Count - MaxNamed + 1} more C files"
            : string.Join(' ', command);

    private static string Verdict(TestReport report)
    {
        Tally total = report.Total;
        string skips = total.Skipped > 0 ? $", {total.Skipped} skipped" : "";
        string entries =
            report.Entries.Count switch { 0 => "", 1 => ", in 1 entry", var count => $", in {count} entries" };
        return $"{total.Passed} passed{skips}, {total.Failed} failed{entries} (seed {report.Seed})";
    }

    private static void WriteHanging(TextWriter writer, string start, IEnumerable<string> lines)
    {
        foreach ((int index, string line) in lines.Index())
            writer.WriteLine(((index == 0 ? start : new string(' ', start.Length)) + line).TrimEnd(' '));
    }

    // The opcodes, and beside them the rest if there is room.
    private static void WriteChecklist(TestReport report, TextWriter writer, int width)
    {
        ILookup<bool, ChecklistRow> items =
            ChecklistRow.AllIn(report).ToLookup(item => Fairness.Names.Contains(item.Name));
        (List<string> left, List<string> right) = (Column([.. items[true]]), Column([.. items[false]]));
        int leftWidth = left.Select(cell => cell.Length + 2).DefaultIfEmpty().Max();
        if (right.Any(cell => leftWidth + cell.Length > width)) (left, right) = ([.. left, .. right], []);

        writer.WriteLine();
        for (int row = 0; row < Math.Max(left.Count, right.Count); row++)
        {
            string line = (left.ElementAtOrDefault(row) ?? "").PadRight(leftWidth) + right.ElementAtOrDefault(row);
            writer.WriteLine(line.TrimEnd());
        }

        if (left is not []) writer.WriteLine();
    }

    private static void WriteUsersFiles(TestReport report, TextWriter writer)
    {
        int nameWidth = report.UsersFiles.Select(file => Cells.Width(Printable.Escape(file.Case.Name))).DefaultIfEmpty().Max();
        foreach (CaseResult file in report.UsersFiles)
        {
            string verdict = report.EntryOf(file) is { } entry ? $"failed ({entry})" : $"{file.Verdict}".ToLowerInvariant();
            writer.WriteLine($"  {Cells.Fit(Printable.Escape(file.Case.Name), nameWidth)}  {verdict}");
        }

        if (nameWidth > 0) writer.WriteLine();
    }

    private static List<string> Column(List<ChecklistRow> items) => items.ConvertAll(item =>
        $"  {item.Name.PadRight(items.Max(each => each.Name.Length))}  " + item switch
        {
            { WaitsFor: { } other } => $"waiting for {other}",
            { Entries: [_, ..] } => $"{item.State} ({string.Join(", ", item.Entries)})",
            _ => item.State,
        });

    private static void WriteSkipped(TestReport report, TextWriter writer, int width)
    {
        List<string> waits =
        [
            .. report.Results.Select(result => result.WaitsFor?.Row).OfType<string>().CountBy(item => item)
                .Select(item => $"{item.Key} ({item.Value})"),
        ];
        IEnumerable<string> others =
            from result in report.Results
            where result is { Verdict: Findings.Verdict.Skipped, WaitsFor: null }
            group result.Case.Name by result.Reason into names
            let which = names.Count() <= MaxNamed ? string.Join(", ", names) : Wording.Count(names.Count(), "case")
            select $"Skipped {which}: {names.Key}.";
        if (waits is not []) others = others.Prepend($"Skipped cases are waiting for {Wording.List(waits)}.");
        foreach (string line in others) WriteHanging(writer, "", Cells.Wrap(Printable.Escape(line), width));
    }
}
