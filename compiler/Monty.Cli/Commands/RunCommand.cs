using System.CommandLine;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc run</c>.</summary>
internal sealed class RunCommand : MontyCommand
{
    // Any number, because the wrong number gets the language's message and not ours.
    private readonly Argument<string[]> _files = new("FILE") { Description = "The program, or - for standard input" };

    public RunCommand()
        : base("run", "Compile a program in memory and run it", "montyc run hello.m", "montyc run hello.m -O1", "echo 'pall' | montyc run -")
    {
        Add(_files);
        Add(Direct);
        Add(Folded);
    }

    protected override int Execute(ParseResult parsed) => parsed.GetValue(_files) is [string file]
        ? ProgramRunner.Run(file, Level(parsed))
        : Failure.Report(Failure.Usage, StandardStream.Error);
}
