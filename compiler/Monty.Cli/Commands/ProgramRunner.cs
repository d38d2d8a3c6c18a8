using Monty.Compiler;
using Monty.Reporting;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary>The work of <c>montyc run</c>.</summary>
internal static class ProgramRunner
{
    public static int Run(string path, OptimizationLevel level)
    {
        Compilation compilation = Input.LoadOnce(path);
        try
        {
            Host.Execute(StandardStream.Output, machine => compilation.Execute(machine, level));
            return 0;
        }
        catch (MontyFault fault)
        {
            int status = Failure.Report(fault, StandardStream.Error);
            if (StandardStream.Error.IsTerminal) Explain(compilation);
            return status;
        }
    }

    private static void Explain(Compilation compilation)
    {
        using TextWriter error = Terminal.Error.OpenWriter();
        if (compilation.FirstFault() is { } diagnostic)
            new TextReport(error, Terminal.Error.HasColour).WriteAfterErrorLine(diagnostic);
    }
}
