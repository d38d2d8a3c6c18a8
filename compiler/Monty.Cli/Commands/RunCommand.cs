using System.CommandLine;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc run</c>.</summary>
internal sealed class RunCommand : MontyCommand
{
    public RunCommand()
        : base(
            "run",
            "Compile a program in memory and run it",
            "montyc run hello.m",
            "montyc run hello.m -O1",
            "echo 'pall' | montyc run -")
    {
        Add(FileArgument);
        Add(Direct);
        Add(Folded);
    }

    /// <summary>The wrong number of files gets the language's message and status, not ours.</summary>
    public static int ReportUsage()
    {
        int status = Failure.Report(Failure.Usage, StandardStream.Error);
        TerminalUser.Tell("hint: montyc run takes one program, as in montyc run hello.m, or - for standard input.");
        return status;
    }

    protected override int Execute(ParseResult parsed) =>
        ProgramRunner.Run(parsed.GetRequiredValue(FileArgument), Level(parsed));
}
