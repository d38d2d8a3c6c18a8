using System.CommandLine;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Emit;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc il</c>.</summary>
internal sealed class ILCommand : MontyCommand
{
    public ILCommand()
        : base("il", "List a program's IL as it would be saved", "montyc il hello.m", "montyc il hello.m -O1")
    {
        Add(FileArgument);
        Add(Direct);
        Add(Folded);
        Add(DeferErrors);
    }

    protected override int Execute(ParseResult parsed)
    {
        Compilation compilation = Input.Load(parsed.GetRequiredValue(FileArgument));
        var options = new SaveOptions { Optimization = Level(parsed), DeferErrors = parsed.GetValue(DeferErrors) };
        (DiagnosticSummary summary, ProgramAssembly? assembly) = compilation.Build(options);
        if (assembly is null)
        {
            TextReport.Print(summary);
            return Failure.Status;
        }

        ILListing.Write(assembly, parsed.InvocationConfiguration.Output);
        return 0;
    }
}
