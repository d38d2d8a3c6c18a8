using Monty.Reporting;
using Monty.Tester.Findings;
using Spectre.Console;

namespace Monty.Tester.Reports;

/// <summary>How far a stage of the run has come.</summary>
internal delegate void ProgressHandler(string stage, int done, int total);

/// <summary>The progress bar that only a terminal gets.</summary>
internal static class TestScreen
{
    public static Task<TestReport> ShowProgress(Func<ProgressHandler, Task<TestReport>> test)
    {
        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            ColorSystem = Terminal.Output.HasColour ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
        });
        return screen.Progress().AutoClear(true).StartAsync(context =>
        {
            ProgressTask bar = context.AddTask("Preparing");
            return test((stage, done, total) => (bar.Description, bar.MaxValue, bar.Value) = (stage, total, done));
        });
    }
}
