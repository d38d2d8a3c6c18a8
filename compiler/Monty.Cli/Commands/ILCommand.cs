using System.CommandLine;
using Monty.Cli.Diagnostics;
using Monty.Compiler;
using Monty.Compiler.Emit;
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
        if (compilation.Check(options) is { Errors: > 0 } summary)
        {
            TextReport.Print(summary);
            return Failure.Status;
        }

        ILListing.Write(compilation.Assemble(options), parsed.InvocationConfiguration.Output);
        return 0;
    }
}
