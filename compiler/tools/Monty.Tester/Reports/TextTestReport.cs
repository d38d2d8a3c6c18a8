using Monty.Compiler.Diagnostics;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Building;
using Monty.Tester.Findings;

namespace Monty.Tester.Reports;

/// <summary>
/// The report of <c>montyc test</c> as plain text. The verdict is first, and last again after any bugs.
/// </summary>
internal static class TextTestReport
{
    private const int MaxNamed = 5;
    private const int Indent = 3;

    public static void Write(TestReport report, TextWriter writer, int width)
    {
        writer.WriteLine($"Tested {Printable.Escape(Describe(report.Command))}");
        if (report.Causes.Count > 0) writer.WriteLine(Verdict(report));

        foreach ((int index, Cause cause) in report.Causes.Index())
        {
            writer.WriteLine();
            writer.WriteLine($"{index + 1}. {Printable.Escape(Summaries.Of(cause))}");
            foreach (string line in CauseText.Lines(cause, width - Indent))
                writer.WriteLine($"{"",Indent}{line}".TrimEnd(' '));
        }

        if (report.Causes.Count > 0) WriteFailingFeatures(report, writer, width);
        foreach (string note in report.Notes)
            writer.WriteLine($"Note: {string.Join("\n      ", note.Split('\n').Select(line => Cells.Show(line)))}");
        WriteSkipped(report, writer);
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
        string causes = total.Failed > 0 ? $", from {Wording.Count(report.Causes.Count, "cause")}" : "";
        return $"{total.Passed} passed{skips}, {total.Failed} failed{causes} (seed {report.Seed})";
    }

    private static void WriteFailingFeatures(TestReport report, TextWriter writer, int width)
    {
        const int ColumnWidth = 26;
        IEnumerable<string> cells = report.Features.Where(feature => feature.Failed > 0)
            .Select(feature => $"{feature.Name} {feature.Failed}/{feature.Results.Count}".PadRight(ColumnWidth));

        writer.WriteLine("\nFailed cases, by feature:");
        foreach (string[] row in cells.Chunk(Math.Max(1, (width - 2) / ColumnWidth)))
            writer.WriteLine($"  {string.Concat(row)}".TrimEnd());
        writer.WriteLine();
    }

    private static void WriteSkipped(TestReport report, TextWriter writer)
    {
        IEnumerable<CaseResult> all = report.Results.Where(result => result.Reason is not null);
        foreach (IGrouping<string, CaseResult> skipped in all.GroupBy(result => result.Reason!))
        {
            string which = skipped.Count() <= MaxNamed
                ? string.Join(", ", skipped.Select(result => result.Case.Name))
                : Wording.Count(skipped.Count(), "case");
            writer.WriteLine(Printable.Escape($"Skipped {which}: {skipped.Key}."));
        }
    }
}
