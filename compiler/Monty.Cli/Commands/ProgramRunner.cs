using System.Runtime.CompilerServices;
using Monty.Compiler;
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
        if (RuntimeFeature.IsDynamicCodeSupported || path == Input.StandardInput) return Run(Input.Load(path), level);

        // With no JIT it only evaluates, so it runs lines as it reads them, as monty does. It then reads the file again
        // only to explain an error. A pipe cannot be read again.
        using FileStream file = SystemPath.OpenRead(path);
        if (!file.CanSeek) return Run(Compilation.Load(file, path), level);

        return Run(machine => Runner.RunWhileReading(file, path, machine), () =>
        {
            file.Position = 0;
            return Compilation.Load(file, path);
        });
    }

    private static int Run(Compilation program, OptimizationLevel level) =>
        Run(machine => program.Execute(machine, level), () => program);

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
            if (StandardStream.Error.IsTerminal) Explain(fault, load);
            return status;
        }
    }

    private static void Explain(MontyFault fault, Func<Compilation> load)
    {
        try
        {
            using TextWriter error = Terminal.Error.OpenWriter();
            if (load().Explain(fault) is { } diagnostic)
                new TextReport(error, Terminal.Error.HasColour).WriteAfterErrorLine(diagnostic);
        }
        catch (Exception exception) when (Failure.IsExpected(exception))
        {
            // The file has changed, or is too large to hold. The program has had its one error line, so that is all.
        }
    }
}
