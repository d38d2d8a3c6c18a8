using System.CommandLine;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Text;
using Monty.Reporting.Diagnostics;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc check</c>.</summary>
internal sealed class CheckCommand : MontyCommand
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Programs, folders of them or wildcards; - is standard input",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _format = FormatOption("text", "short", "json", "sarif");
    private readonly List<string> _unreadable = [];
    private bool _hasErrors;

    public CheckCommand()
        : base(
            "check",
            "Report what is wrong with programs, without running them",
            "montyc check .",
            "montyc check hello.m --format json")
    {
        Add(_files);
        Add(_format);
        Add(WarningsAsErrors);
    }

    protected override int Execute(ParseResult parsed)
    {
        Strictness strictness =
            parsed.GetValue(WarningsAsErrors) ? Strictness.WarningsAreErrors : Strictness.AsTheRuleSays;
        IEnumerable<Compilation> programs = parsed.GetRequiredValue(_files)
            .SelectMany(word => Attempt(() => SourceFiles.Expand(word)))
            .DistinctBy(file => file == Input.StandardInput ? file : SystemPath.KeyOf(file))
            .SelectMany(file => Attempt<Compilation>(() => [Input.Load(file)]));
        switch (parsed.GetValue(_format))
        {
            case "short": ShortReport.Print(Diagnostics(programs, strictness)); break;
            case "json": JsonReport.Write(Diagnostics(programs, strictness), StandardStream.Output); break;
            case "sarif":
                SarifReport.Write(Diagnostics(programs, strictness), _unreadable, StandardStream.Output);
                break;
            default: PrintText(programs, strictness, HasCFiles(parsed)); break;
        }

        return _hasErrors || _unreadable.Count > 0 ? Failure.Status : 0;
    }

    private void PrintText(IEnumerable<Compilation> programs, Strictness strictness, bool isAmongC)
    {
        TextReport report = TextReport.Print(programs.Select(program => program.Summarize(strictness)));
        _hasErrors = report.Errors > 0;
        if (_unreadable.Count == 0 && report.Total == 0)
            TerminalUser.Tell($"No problems in {Wording.Count(report.Files, isAmongC ? ".m file" : "file")}.");
        if (isAmongC) TerminalUser.Tell("check reads only Monty programs. To find the bugs in your C, run montyc test.");
    }

    private bool HasCFiles(ParseResult parsed) => parsed.GetRequiredValue(_files).Any(SourceFiles.HasCFiles);

    // A file that cannot be read does not keep the others from being checked.
    private List<T> Attempt<T>(Func<List<T>> read)
    {
        try
        {
            return read();
        }
        catch (IOException exception)
        {
            Failure.Report(exception, StandardStream.Error);
            _unreadable.Add(exception.Message);
            return [];
        }
    }

    private IEnumerable<Diagnostic> Diagnostics(IEnumerable<Compilation> programs, Strictness strictness)
    {
        foreach (Diagnostic diagnostic in programs.SelectMany(program => program.Check(strictness).Diagnostics()))
        {
            _hasErrors |= diagnostic.Severity == DiagnosticSeverity.Error;
            yield return diagnostic;
        }
    }
}
