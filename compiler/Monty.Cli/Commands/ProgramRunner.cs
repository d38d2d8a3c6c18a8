using System.Runtime.CompilerServices;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Fast;
using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary>The work of <c>montyc run</c>.</summary>
internal static class ProgramRunner
{
    public static int Run(string path, OptimizationLevel level)
    {
        if (RuntimeFeature.IsDynamicCodeSupported || path == Input.StandardInput)
            return Run(Input.LoadOrMap(path), level);

        // With no IL to make, a regular file need not be in memory unless it has a fault to explain.
        using FileStream file = SourceReader.Open(path);
        if (SourceReader.KnownLength(file, path) == 0) return Run(Compilation.Load(file, path), level);
        return Run(machine => FileRun.Run(file, path, machine), () => Compilation.Load(path));
    }

    private static int Run(Compilation compilation, OptimizationLevel level) =>
        Run(compilation.Body(level), () => compilation);

    private static int Run(ProgramBody body, Func<Compilation> load)
    {
        try
        {
            Host.Execute(StandardStream.Output, body);
            return 0;
        }
        catch (MontyFault fault)
        {
            int status = Failure.Report(fault, StandardStream.Error);
            if (StandardStream.Error.IsTerminal) Explain(load());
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
