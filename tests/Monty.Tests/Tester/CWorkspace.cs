using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Monty.Cli;
using Monty.Cli.Commands;
using Monty.Reporting;
using Monty.Tester;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Memory;
using Monty.Tester.Reports;

namespace Monty.Tests.Tester;

/// <summary>A folder in which <c>montyc test</c> is run on one of our own interpreters in C.</summary>
/// <param name="name">The C file, which lies beside this one.</param>
public abstract class CWorkspace(string name) : Workspace
{
    protected static readonly string[] Quick = ["test", "--random", "0", "--seed", "1", "--timeout", "3600"];

    protected string Source { get; private set; } =
        File.ReadAllText(Repository.PathOf($"tests/Monty.Tests/Tester/{name}"));

    /// <summary>Layouts and sizes take most of a run's time, and a bug in an opcode shows without them.</summary>
    protected bool RunsEveryCase { get; set; }

    /// <summary>All but the one that says that there is no valgrind, which most tests do without.</summary>
    protected static IEnumerable<string> Notes(JsonNode report) =>
        report["notes"]!.AsArray().Select(note => (string)note!).Where(note => note != Valgrind.MissingNote);

    protected static IEnumerable<string> Summaries(JsonNode report) =>
        report["failures"]!.AsArray().Select(entry => (string)entry!["summary"]!);

    /// <summary>Such as "failed right faulty".</summary>
    protected static IEnumerable<string> Facts(JsonNode report) =>
        report["files"]!.AsArray().Select(file => $"{file!["verdict"]} {file["result"] ?? "null"} {file["memory"]}");

    protected static string? MemoryRow(JsonNode report) =>
        (string?)report["checklist"]!.AsArray().Single(row => (string?)row!["name"] == "memory")!["state"];

    /// <summary>As if it were compiled with these macros, as in "-DONE -DTWO".</summary>
    protected void Plant(string macros)
    {
        foreach (string macro in macros.Replace("-D", "").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Assert.Contains($"def {macro}\n", Source);
            Source = Source.Replace($"#ifdef {macro}\n", "#if 1\n").Replace($"#ifndef {macro}\n", "#if 0\n");
        }

        Write(name, Source);
    }

    /// <param name="edits">A piece of the C, what replaces it, and so on.</param>
    protected void Edit(params string[] edits)
    {
        foreach (string[] edit in edits.Chunk(2))
        {
            Assert.Contains(edit[0], Source);
            Source = Source.Replace(edit[0], edit[1]);
        }

        Write(name, Source);
    }

    protected JsonNode Report(params string[] arguments)
    {
        var json = new MemoryStream();
        JsonTestReport.Write(Test(arguments), json);
        return JsonNode.Parse(Encoding.UTF8.GetString(json.ToArray()).Replace($"{Folder}/", ""))!;
    }

    protected string Text(params string[] arguments)
    {
        var text = new StringWriter();
        new TextTestReport(Test(arguments), text, width: 1000, Palette.None).WriteAll();
        return text.ToString().Replace($"{Folder}/", "");
    }

    /// <summary>The lines that follow "Mend this first" in a terminal of 80 columns.</summary>
    protected string[] FirstEntryOnScreen(params string[] arguments)
    {
        var text = new StringWriter();
        new TextTestReport(Test(arguments), text, width: 80, Palette.None).WriteForTerminal();
        return text.ToString().Split("run it again:\n\n")[1].Split('\n');
    }

    /// <summary>For a test of the build, which one program shows as well as hundreds do.</summary>
    protected string OneProgram => Write("one.m", "push 1\npush 2\npop\npall\n");

    /// <summary>For a test that sets variables, names the interpreter, or needs the current folder.</summary>
    protected JsonNode ReportOfProcess(params string[] arguments) =>
        JsonNode.Parse(Montyc([.. Quick, "--format", "json", .. arguments]).Output)!;

    protected void AllowValgrind() => Variables["PATH"] = Surroundings.WholePath;

    /// <summary>A place is given by the comment on its line.</summary>
    protected IEnumerable<(string Kind, string? Function, string? Comment)> Findings(JsonNode report) =>
        from entry in report["failures"]!.AsArray()
        from failure in entry!["symptoms"]!.AsArray()
        let place = failure!["location"]
        let line = place is null ? null : Source.Split('\n')[(int)place["line"]! - 1]
        select ((string)failure["kind"]!, (string?)place?["function"], line?.Split("/* ")[^1].Replace(" */", ""));

    // Within this process, which spares the start of .NET and the making of the cases.
    private TestReport Test(string[] arguments)
    {
        IEnumerable<string> whole = arguments.Select(word => Path.Exists(PathOf(word)) ? PathOf(word) : word);
        ParseResult parsed = CommandLine.Commands().Parse([.. Quick, .. whole, Folder]);
        TestRun run = ((TestCommand)parsed.CommandResult.Command).RunFor(parsed);
        if (!RunsEveryCase) run = run with { Plan = run.Plan with { Includes = IsPlain } };
        return Task.Run(() => run.Test(progress: null, CancellationToken.None)).Result;
    }

    private static bool IsPlain(Case test) =>
        test.Feature?.Kind is not (FeatureKind.Layout or FeatureKind.Size) || test.Feature == Feature.BlankLine;
}
