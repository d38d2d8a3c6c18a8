using Monty.Reporting;
using Spectre.Console;

namespace Monty.Conformance.Reports;

/// <summary>
/// The parts of the report that only a terminal gets. No text of the interpreter's passes through here, so none is read
/// as markup.
/// </summary>
internal static class TestScreen
{
    private static readonly IAnsiConsole Screen = AnsiConsole.Create(new AnsiConsoleSettings
    {
        ColorSystem = Terminal.Output.HasColour ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
    });

    public static Task<TestReport> ShowProgress(Tester tester) => Screen.Progress().AutoClear(true)
        .StartAsync(context =>
    {
        ProgressTask bar = context.AddTask("Running cases");
        return tester.Run((stage, done, total) => (bar.Description, bar.MaxValue, bar.Value) = (stage, total, done));
    });

    public static void WriteTable(TestReport report)
    {
        Table table = new Table().RoundedBorder().AddColumn("feature");
        foreach (string heading in (string[])["passed", "failed", "skipped"])
            table.AddColumn(new TableColumn(heading).RightAligned());
        foreach (Tally row in report.Features)
        {
            table.AddRow(
                $"[{(row.Failed > 0 ? "red" : row.Passed > 0 ? "green" : "yellow")}]{row.Name}[/]",
                $"{row.Passed}",
                Count(row.Failed, "red"),
                Count(row.Skipped, "yellow"));
        }

        Screen.Write(table);
    }

    private static string Count(int count, string colour) => count > 0 ? $"[{colour}]{count}[/]" : "";
}
