using Monty.Conformance.Reports;
using Monty.Conformance.Running;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Conformance;

/// <summary>One run of <c>montyc test</c>, from starting the interpreter to the exit status.</summary>
internal static class TestRun
{
    private const int CannotStartStatus = 2;

    public static int Run(
        string[] command, string[] ourOptions, TestPlan plan, string format, string? saveFolder,
        CancellationToken interruption)
    {
        try
        {
            if (Executable.PassesOverLocalFile(command[0]))
            {
                Say(
                    $"Warning: testing {Executable.Find(command[0])}, from the PATH. For the file in this folder, write ./{command[0]}");
            }

            StrayArguments.Refuse(command, ourOptions, plan.Timeout, interruption).GetAwaiter().GetResult();

            TestReport report =
                Test(command, plan, isOnScreen: format == "text" && StandardStream.Output.IsTerminal, interruption);
            Print(report, format);
            if (saveFolder is not null) SavedPrograms.Write(report, saveFolder, interruption);
            return report.Total.Failed > 0 ? Failure.Status : 0;
        }
        catch (CannotStartException exception)
        {
            Say($"Error: {exception.Message}");
            foreach (string detail in exception.Details) Say($"  {detail}");
            return CannotStartStatus;
        }
    }

    private static void Say(string line) => Failure.Report(Printable.Escape(line), StandardStream.Error);

    private static TestReport Test(string[] command, TestPlan plan, bool isOnScreen, CancellationToken cancellation)
    {
        using var interpreter = new CommandInterpreter(command, plan.ChecksMemory);
        var tester = new Tester(interpreter, plan, cancellation);
        return (isOnScreen ? TestScreen.ShowProgress(tester) : tester.Run()).GetAwaiter().GetResult();
    }

    private static void Print(TestReport report, string format)
    {
        if (format == "json")
        {
            JsonTestReport.Write(report, StandardStream.Output);
            return;
        }

        using TextWriter output = Terminal.Output.OpenWriter();
        if (format == "junit")
        {
            JUnitTestReport.Write(report, output);
            return;
        }

        if (StandardStream.Output.IsTerminal) TestScreen.WriteTable(report);
        else TextTestReport.WriteTable(report, output);
        TextTestReport.WriteFindings(report, output, Terminal.Output.Width);
    }
}
