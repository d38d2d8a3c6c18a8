using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Reporting;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary>The work of <c>montyc run</c>.</summary>
internal static class ProgramRunner
{
    public static int Run(string file, OptimizationLevel level)
    {
        Compilation compilation = Input.LoadOrMap(file);
        try
        {
            Host.Execute(StandardStream.Output, compilation.Body(level));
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
        if (Checker.FirstFault(compilation.Tree) is { } diagnostic)
            new TextReport(error, Terminal.Error.HasColour).WriteAfterErrorLine(diagnostic);
    }
}
