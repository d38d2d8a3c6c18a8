using Monty.Cli.Diagnostics;
using Monty.Compiler;
using Monty.Runtime;

namespace Monty.Cli;

/// <summary>The work of <c>montyc build</c>.</summary>
internal static class ProgramBuilder
{
    public static int Build(string file, string? output, SaveOptions options)
    {
        SaveResult result = Input.LoadOrMap(file).Save(output ?? DefaultOutput(file), options);
        TextReport.Print(result.Summary);
        return result.Success ? 0 : Failure.Status;
    }

    private static string DefaultOutput(string file) =>
        (Path.GetFileNameWithoutExtension(file) is var name and not ("" or Input.StandardInput) ? name : "prog") + ".dll";
}
