using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Files;
using Monty.Reporting;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary>The work of <c>montyc build</c>.</summary>
internal static class ProgramBuilder
{
    public static int Build(string file, string? output, SaveOptions options, bool isShort = false)
    {
        Compilation compilation = Input.Load(file);
        output ??= DefaultOutput(file);
        SaveResult result = compilation.SaveUnlessCancelled(output, options, Interruption.Watch());
        if (result.Summary.Total > 0) Report(compilation, options, result.Summary, isShort);
        if (!result.Success) return Failure.Status;

        string config = AssemblyFiles.ConfigPath(output);
        TerminalUser.Tell($"Wrote {output} and {config}. Keep them together, and run: dotnet {Shell.Quote(output)}");
        return 0;
    }

    private static void Report(Compilation compilation, SaveOptions options, DiagnosticSummary summary, bool isShort)
    {
        if (!isShort)
        {
            TextReport.Print(summary);
            return;
        }

        // A summary keeps only the first of each code, and this format lists all.
        ShortReport.Print(compilation.Check(options.Strictness).Diagnostics());
    }

    private static string DefaultOutput(string file) =>
        (Path.GetFileNameWithoutExtension(file) is var name and not ("" or Input.StandardInput) ? name : "prog")
            + ".dll";
}
