using System.CommandLine;
using Monty.Compiler;
using Monty.Compiler.Emit;

namespace Monty.Cli.Commands;

/// <summary><c>montyc build</c>, which is also what <c>montyc FILE</c> means.</summary>
internal sealed class BuildCommand : MontyCommand
{
    public const string CommandName = "build";

    private readonly Option<bool> _debug =
        Flag("-g", "Embed debug information, so that a debugger steps through the source");
    private readonly Option<string> _output = new("-o", "--output")
    {
        Description = "The assembly to write (default: FILE's name with .dll, in the current folder)",
        HelpName = "OUT.dll",
    };

    private readonly Option<string> _namespace = new("--namespace")
    {
        Description = "The namespace of the class Program, for C# that calls it",
        HelpName = "NAME",
        DefaultValueFactory = _ => NamespaceName.Default,
    };

    private readonly Option<string> _format = FormatOption("text", "short");

    public BuildCommand()
        : base(
            CommandName,
            "Save a program as a standalone assembly",
            "montyc hello.m -o prog.dll && dotnet prog.dll",
            "montyc build hello.m -g")
    {
        Add(FileArgument);
        AddOptions(_output, Direct, Folded, _debug, _namespace, DeferErrors, WarningsAsErrors, _format);
    }

    protected override string? FindConflict(ParseResult parsed) =>
        base.FindConflict(parsed) ?? NamespaceName.FindProblem(parsed.GetRequiredValue(_namespace));

    protected override int Execute(ParseResult parsed)
    {
        var options = new SaveOptions
        {
            Optimization = Level(parsed),
            DebugInformation = parsed.GetValue(_debug),
            Namespace = parsed.GetRequiredValue(_namespace),
            DeferErrors = parsed.GetValue(DeferErrors),
            WarningsAsErrors = parsed.GetValue(WarningsAsErrors),
        };
        bool isShort = parsed.GetValue(_format) == "short";
        return ProgramBuilder.Build(parsed.GetRequiredValue(FileArgument), parsed.GetValue(_output), options, isShort);
    }
}
