using System.CommandLine;
using Monty.Compiler;
using Monty.Reporting;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;
using Monty.Tracing;
using Monty.Tracing.Page;

namespace Monty.Cli.Commands;

/// <summary><c>montyc trace</c>.</summary>
internal sealed class TraceCommand : MontyCommand
{
    private readonly Option<string> _format = FormatOption("text", "json");
    private readonly Option<int?> _from = NumberOption("--from", "LINE", "The first line to show", least: 1);
    private readonly Option<int?> _to = NumberOption("--to", "LINE", "The last line to run", least: 1);
    private readonly Option<string> _html = new("--html")
    {
        Description = $"Write a page to step through instead, of at most {TracePage.MaxSteps:N0} steps",
        HelpName = "OUT.html",
    };

    public TraceCommand()
        : base(
            "trace",
            "Show the stack after each instruction",
            "montyc trace hello.m",
            "montyc trace hello.m --from 5 --to 9 --format json",
            "montyc trace hello.m --html hello.html")
    {
        Add(FileArgument);
        AddOptions(_from, _to, _format, _html);
    }

    protected override string? FindConflict(ParseResult parsed) =>
        parsed.GetValue(_from) > parsed.GetValue(_to) ? "--from must not be after --to."
        : parsed.GetValue(_html) is not null && parsed.GetResult(_format) is { Implicit: false }
            ? "Give --format or --html, not both."
        : null;

    protected override int Execute(ParseResult parsed)
    {
        var tracer = new Tracer(
            Input.Load(parsed.GetRequiredValue(FileArgument)),
            parsed.GetValue(_from) ?? 1,
            parsed.GetValue(_to) ?? int.MaxValue);
        if (parsed.GetValue(_html) is { } page)
        {
            TracePage.Save(tracer, page, Interruption.Watch());
            TerminalUser.Tell($"Wrote {page}. Open it in a browser.");

            // The page shows the fault. This line explains the status.
            if (tracer.Error is not null) Failure.Report(tracer.Error, StandardStream.Error);
        }
        else if (parsed.GetValue(_format) == "json")
        {
            JsonTrace.Write(tracer, StandardStream.Output);
        }
        else if (tracer.Program.Summarize() is { IsForeign: true } summary)
        {
            TextReport.Print(summary);
            return Failure.Status;
        }
        else
        {
            new TextTrace(tracer, Terminal.Output.Width).Write(parsed.InvocationConfiguration.Output);
        }

        return tracer.Error is null ? 0 : Failure.Status;
    }
}
