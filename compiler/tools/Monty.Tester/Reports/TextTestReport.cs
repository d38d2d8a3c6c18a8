using Monty.Compiler.Diagnostics;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Building;
using Monty.Tester.Findings;

namespace Monty.Tester.Reports;

/// <summary>The report of <c>montyc test</c> as text: whole, or arranged for a terminal.</summary>
internal sealed class TextTestReport(TestReport report, TextWriter writer, int width, Palette palette)
{
    private const int MaxNamed = 5;
    private const string Note = "Note: ";

    /// <summary>The checklist, the entries, the notes and the totals.</summary>
    public void WriteAll()
    {
        WriteHead();
        foreach (int index in Enumerable.Range(0, report.Entries.Count)) WriteEntry(index, isBrief: false);
        foreach (string[] note in report.Notes.Select(note => note.Split('\n')))
            WriteHanging(Note, palette.Note, note.SelectMany(line => Cells.Wrap(Cells.Show(line), width - Note.Length)));
        foreach (string line in Waits().Concat(Reasons()).SelectMany(line => Cells.Wrap(line, width)))
            writer.WriteLine(line);
        WriteTotals();
    }

    /// <summary>
    /// A terminal shows only the tail of a report. So the entry to mend first comes last, and all else is one line each.
    /// </summary>
    public void WriteForTerminal()
    {
        if (report.Entries is [])
        {
            WriteAll();
            return;
        }

        WriteHead();
        foreach ((int index, Entry entry) in report.Entries.Index().Skip(1))
            WriteOneLine($"{index + 1}. ", palette.Error, Printable.Escape(Summaries.Headline(entry.Symptoms[0])));
        foreach (string note in report.Notes) WriteOneLine(Note, palette.Note, Cells.Show(note.Replace('\n', ' ')));
        foreach (string reason in Reasons()) writer.WriteLine(Cells.KeepStart(reason, width));
        writer.WriteLine(palette.Dim("--all shows the whole report. Mend this first, and run it again:"));
        writer.WriteLine();
        WriteEntry(0, isBrief: true);
        WriteTotals();
    }

    private static string Describe(IReadOnlyList<string> command) =>
        command.Count > MaxNamed && CSources.AreNamedBy([.. command])
            ? $"{string.Join(' ', command.Take(MaxNamed - 1))} and {command.Count - MaxNamed + 1} more C files"
            : string.Join(' ', command);

    private void WriteHead()
    {
        writer.WriteLine($"Tested {Printable.Escape(Describe(report.Command))}");
        writer.WriteLine();
        foreach (string line in new Checklist(report, width, palette).Lines) writer.WriteLine(line);
    }

    private void WriteEntry(int index, bool isBrief)
    {
        string number = $"{index + 1}. ";
        var text = new EntryText(report, width - number.Length) { Palette = palette, IsBrief = isBrief };
        WriteHanging(number, palette.Error, text.Lines(report.Entries[index]));
        writer.WriteLine();
    }

    private void WriteTotals()
    {
        if (report.Warning is { } warning)
        {
            foreach (string line in Cells.Wrap(Cells.Show(warning), width)) writer.WriteLine(palette.Warning(line));
        }

        if (report.FailsOnlyForMemory) writer.WriteLine(palette.Good("Every result is right. Only its memory fails."));

        Tally total = report.Total;
        string skips = total.Skipped > 0 ? $", {total.Skipped} skipped" : "";
        string entries =
            report.Entries.Count switch { 0 => "", 1 => ", in 1 entry", var count => $", in {count} entries" };
        string totals = $"{total.Passed} passed{skips}, {total.Failed} failed{entries} (seed {report.Seed})";
        writer.WriteLine(palette.Bold(totals));
    }

    private void WriteOneLine(string label, Func<string, string> paint, string text) =>
        WriteHanging(label, paint, [Cells.KeepStart(text, width - label.Length)]);

    private void WriteHanging(string label, Func<string, string> paint, IEnumerable<string> lines)
    {
        foreach ((int index, string line) in lines.Index())
            writer.WriteLine(((index == 0 ? paint(label) : new string(' ', label.Length)) + line).TrimEnd(' '));
    }

    private IEnumerable<string> Waits()
    {
        List<string> waits =
        [
            .. report.Results.Where(result => result.WaitsFor is not null)
                .CountBy(result => report.EntryOf(result)!.Value)
                .OrderBy(entry => entry.Key).Select(entry => $"{entry.Value} for entry {entry.Key}"),
        ];
        return waits is [] ? [] : [$"Skipped cases are waiting: {Wording.List(waits)}."];
    }

    // Why cases were skipped, or were judged in another form than their own.
    private IEnumerable<string> Reasons() =>
        from result in report.Results
        where result is { Reason: not null, WaitsFor: null }
        group result.Case.Name by (result.Verdict, result.Reason) into names
        let which = names.Count() <= MaxNamed ? string.Join(", ", names) : Wording.Count(names.Count(), "case")
        select Printable.Escape($"{names.Key.Verdict} {which}: {names.Key.Reason}.");
}
