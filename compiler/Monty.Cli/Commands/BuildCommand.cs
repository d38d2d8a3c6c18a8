using System.CommandLine;
using Monty.Cli.Diagnostics;
using Monty.Compiler;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc build</c>, which is also what <c>montyc FILE</c> means.</summary>
internal sealed class BuildCommand : MontyCommand
{
    public const string CommandName = "build";

    private readonly Option<bool> _debug = Flag("-g", "Embed debug information, so that a debugger steps through the source");
    private readonly Option<string> _output = new("-o", "--output")
    {
        Description = "The assembly to write (default: FILE's name with .dll, in the current folder)",
        HelpName = "OUT.dll",
    };

    public BuildCommand()
        : base(CommandName, "Save a program as a standalone assembly", "montyc hello.m -o prog.dll && dotnet prog.dll", "montyc build hello.m -g")
    {
        Add(FileArgument);
        foreach (Option option in (Option[])[_output, Direct, Folded, _debug, DeferErrors, WarningsAsErrors]) Add(option);
    }

    /// <summary>
    /// Loading and compiling Cecil's generics is half of a small build. An empty build on a second
    /// core does that while this one parses the command line and checks the program.
    /// </summary>
    public static void WarmUp()
    {
        if (Environment.ProcessorCount == 1) return;
        _ = Task.Factory.StartNew(() => Compilation.Parse("").Assemble(new SaveOptions()).Write(new MemoryStream()), TaskCreationOptions.LongRunning);
    }

    protected override int Execute(ParseResult parsed)
    {
        string file = parsed.GetRequiredValue(FileArgument);
        SaveResult result = Input.Load(file).Save(parsed.GetValue(_output) ?? DefaultOutput(file), new SaveOptions
        {
            Optimization = Level(parsed),
            DebugInformation = parsed.GetValue(_debug),
            DeferErrors = parsed.GetValue(DeferErrors),
            WarningsAsErrors = parsed.GetValue(WarningsAsErrors),
        });
        TextReport.Print(result.Summary);
        return result.Success ? 0 : Failure.Status;
    }

    private static string DefaultOutput(string file) =>
        (Path.GetFileNameWithoutExtension(file) is var name and not ("" or Input.StandardInput) ? name : "prog") + ".dll";
}
