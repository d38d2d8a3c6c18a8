using System.CommandLine;
using Monty.Compiler;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc il</c>.</summary>
internal sealed class ILCommand : MontyCommand
{
    private readonly Option<string> _phase = new Option<string>("--phase")
    {
        Description = "What to list: the syntax tree, the calls of the runtime, or the IL",
        DefaultValueFactory = _ => PhaseListing.IL,
    }.AcceptOnlyFromAmong(PhaseListing.Syntax, PhaseListing.Calls, PhaseListing.IL);

    public ILCommand()
        : base(
            "il",
            "List a program's IL as it would be saved, or an earlier phase",
            "montyc il hello.m",
            "montyc il hello.m -O1",
            "montyc il hello.m --phase syntax")
    {
        Add(FileArgument);
        Add(_phase);
        Add(Direct);
        Add(Folded);
        Add(DeferErrors);
    }

    protected override int Execute(ParseResult parsed)
    {
        Compilation compilation = Input.Load(parsed.GetRequiredValue(FileArgument));
        string phase = parsed.GetRequiredValue(_phase);

        // A malformed line is a node like any other. Only the later phases refuse it.
        bool refusesErrors = phase != PhaseListing.Syntax && !parsed.GetValue(DeferErrors);
        if (refusesErrors && compilation.Summarize() is { Errors: > 0 } summary)
        {
            TextReport.Print(summary);
            return Failure.Status;
        }

        foreach ((_, string text) in PhaseListing.Rows(compilation, phase, Level(parsed)))
            parsed.InvocationConfiguration.Output.WriteLine(text);
        return 0;
    }
}
