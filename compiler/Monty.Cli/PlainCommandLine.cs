using Monty.Cli.Commands;
using Monty.Compiler;
using Monty.Compiler.Text;

namespace Monty.Cli;

/// <summary>
/// The few commonest command lines, matched by hand. Setting up System.CommandLine takes longer than
/// most programs take to run, so it is left for everything else, and for every mistake.
/// </summary>
internal static class PlainCommandLine
{
    public static bool TryRun(string[] args, out int status)
    {
        status = args switch
        {
            ["run", string file] when IsFile(file) => ProgramRunner.Run(file, OptimizationLevel.Default),
            ["run", string file, "-O0"] when IsFile(file) => ProgramRunner.Run(file, OptimizationLevel.Direct),
            ["run", string file, "-O1"] when IsFile(file) => ProgramRunner.Run(file, OptimizationLevel.Folded),
            [string file] when IsFileAndNoCommand(file) => ProgramBuilder.Build(file, null, new SaveOptions()),
            [string file, "-o", string output] when IsFileAndNoCommand(file) && IsFile(output) =>
                ProgramBuilder.Build(file, output, new SaveOptions()),
            _ => -1,
        };
        return status >= 0;
    }

    private static bool IsFile(string word) => word is not (['-', _, ..] or "/?" or "/h");

    private static bool IsFileAndNoCommand(string word) => IsFile(word) && SourceText.IsProgramName(word);
}
