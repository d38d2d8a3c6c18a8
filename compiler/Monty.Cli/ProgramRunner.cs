using Monty.Cli.Diagnostics;
using Monty.Cli.Output;
using Monty.Compiler;
using Monty.Compiler.Analysis;
using Monty.Runtime;

namespace Monty.Cli;

/// <summary>The work of <c>montyc run</c>, apart from its command so that it can start without the command-line parser.</summary>
internal static class ProgramRunner
{
    /// <summary>Runs <c>run FILE [-O0|-O1]</c>, and leaves every other command line alone.</summary>
    public static bool TryRunPlainly(string[] args, out int status)
    {
        status = 0;
        if (args is not ["run", string file, ..] || file is ['-', _, ..] or "/?" or "/h") return false;

        if (args.Length == 2) status = Run(file, OptimizationLevel.Default);
        else if (args is [_, _, "-O0"]) status = Run(file, OptimizationLevel.Direct);
        else if (args is [_, _, "-O1"]) status = Run(file, OptimizationLevel.Folded);
        else return false;
        return true;
    }

    public static int Run(string file, OptimizationLevel level)
    {
        Compilation compilation = Input.Load(file);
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
        if (new Checker(compilation.Tree).FirstFault() is { } diagnostic)
            new TextReport(error, Terminal.Error.HasColour).WriteAfterErrorLine(diagnostic);
    }
}
