using Monty.Compiler.Diagnostics;
using Monty.Conformance.Findings;
using Monty.Runtime;

namespace Monty.Conformance.Reports;

/// <summary>The report of <c>montyc test</c> as plain text.</summary>
internal static class TextTestReport
{
    private const int MaxNamed = 5;

    public static void WriteTable(TestReport report, TextWriter writer)
    {
        writer.WriteLine($"{"feature",-16} {"passed",7} {"failed",7} {"skipped",7}");
        foreach (Tally row in report.Features)
            writer.WriteLine($"{row.Name,-16} {row.Passed,7} {row.Failed,7} {row.Skipped,7}");
    }

    public static void WriteFindings(TestReport report, TextWriter writer, int width)
    {
        foreach ((int index, Cause cause) in report.Causes.Index())
        {
            writer.WriteLine();
            writer.WriteLine($"{index + 1}. {Printable.Escape(cause.Symptom.Sentence)}");
            foreach (string line in CauseText.Lines(cause, width - 3)) writer.WriteLine($"   {line}".TrimEnd(' '));
        }

        writer.WriteLine();
        foreach (
            IGrouping<string, CaseResult> skipped in report.Results.Where(result => result.Reason is not null)
                .GroupBy(result => result.Reason!))
        {
            string which = skipped.Count() <= MaxNamed
                ? string.Join(", ", skipped.Select(result => result.Case.Name))
                : Wording.Count(skipped.Count(), "case");
            writer.WriteLine(Printable.Escape($"Skipped {which}: {skipped.Key}."));
        }

        if (report.Results.Count(result => result.LeftMemoryReachable) is > 0 and var reachable)
        {
            writer.WriteLine(
                $"{Wording.Count(reachable, "case")} ended with memory not freed but still reachable. --strict counts that as a leak.");
        }

        writer.WriteLine($"Tested {Printable.Escape(string.Join(' ', report.Command))}");
        Tally total = report.Total;
        string skips = total.Skipped > 0 ? $", {total.Skipped} skipped" : "";
        string causes = total.Failed > 0 ? $", from {Wording.Count(report.Causes.Count, "cause")}" : "";
        writer.WriteLine($"{total.Passed} passed{skips}, {total.Failed} failed{causes} (seed {report.Seed})");
    }
}
