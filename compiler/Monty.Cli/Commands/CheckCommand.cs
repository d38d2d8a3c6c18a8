using System.CommandLine;
using Monty.Cli.Diagnostics;
using Monty.Compiler;
using Monty.Compiler.Analysis;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc check</c>.</summary>
internal sealed class CheckCommand : MontyCommand
{
    private readonly Argument<string[]> _files = new("FILE") { Description = "The programs; - is standard input", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _format = FormatOption("text", "json", "sarif");
    private bool _hasFailed;

    public CheckCommand()
        : base("check", "Report what is wrong with programs, without running them", "montyc check *.m", "montyc check hello.m --format json")
    {
        Add(_files);
        Add(_format);
        Add(WarningsAsErrors);
    }

    protected override int Execute(ParseResult parsed)
    {
        IEnumerable<Checker> checkers = Load(parsed.GetRequiredValue(_files))
            .Select(compilation => new Checker(compilation.Tree, warningsAsErrors: parsed.GetValue(WarningsAsErrors)));
        switch (parsed.GetValue(_format))
        {
            case "json":
                JsonReport.Write(Diagnostics(checkers), StandardStream.Output);
                break;
            case "sarif":
                SarifReport.Write(Diagnostics(checkers), StandardStream.Output);
                break;
            default:
                var summary = new DiagnosticSummary(checkers);
                TextReport.Print(summary);
                _hasFailed |= summary.Errors > 0;
                break;
        }

        return _hasFailed ? Failure.Status : 0;
    }

    // A file that cannot be read does not keep the others from being checked.
    private IEnumerable<Compilation> Load(string[] files)
    {
        foreach (string file in files)
        {
            Compilation compilation;
            try
            {
                compilation = Input.Load(file);
            }
            catch (IOException exception)
            {
                Failure.Report(exception, StandardStream.Error);
                _hasFailed = true;
                continue;
            }

            yield return compilation;
        }
    }

    private IEnumerable<Diagnostic> Diagnostics(IEnumerable<Checker> checkers)
    {
        foreach (Diagnostic diagnostic in checkers.SelectMany(checker => checker.Diagnostics()))
        {
            _hasFailed |= diagnostic.Severity == DiagnosticSeverity.Error;
            yield return diagnostic;
        }
    }
}
