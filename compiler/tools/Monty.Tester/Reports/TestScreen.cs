using Monty.Reporting;
using Monty.Tester.Findings;
using Spectre.Console;

namespace Monty.Tester.Reports;

/// <summary>How many of the cases have run.</summary>
internal delegate void ProgressHandler(int done, int total);

/// <summary>The progress bar that only a terminal gets.</summary>
internal static class TestScreen
{
    public static Task<TestReport> ShowProgress(Func<ProgressHandler, Task<TestReport>> test)
    {
        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            ColorSystem = Terminal.Output.HasColour ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
        });

        // Spectre would draw on a thread of its own. When the terminal closes, the failed write there would abort the
        // process, and leave the temporary folders behind. Here it unwinds, as any other exception does.
        return screen.Progress().AutoRefresh(false).AutoClear(true).StartAsync(context =>
        {
            ProgressTask bar = context.AddTask("Preparing");
            context.Refresh();
            return test((done, total) =>
            {
                int shownPercentage = (int)bar.Percentage;
                (bar.Description, bar.MaxValue, bar.Value) = ("Running cases", total, done);
                if ((int)bar.Percentage != shownPercentage) context.Refresh();
            });
        });
    }
}
