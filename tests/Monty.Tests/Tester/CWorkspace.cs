using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>A folder in which <c>montyc test</c> is run on one of our own interpreters in C.</summary>
/// <param name="name">The C file, which lies beside this one.</param>
public abstract class CWorkspace(string name) : Workspace
{
    protected static readonly string[] Quick = ["test", "--random", "0", "--seed", "1", "--timeout", "3600"];

    protected string Source { get; private set; } =
        File.ReadAllText(Repository.PathOf($"tests/Monty.Tests/Tester/{name}"));

    protected static IEnumerable<string> Notes(JsonNode report) =>
        report["notes"]!.AsArray().Select(note => (string)note!);

    protected void Plant(string macros)
    {
        Write(name, Source);
        Variables["CFLAGS"] = macros;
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

    protected JsonNode Report(params string[] arguments) =>
        JsonNode.Parse(Montyc([.. Quick, "--format", "json", .. arguments]).Output)!;

    /// <summary>A place is given by the comment on its line.</summary>
    protected IEnumerable<(string Kind, string? Function, string? Comment)> Findings(JsonNode report) =>
        from entry in report["failures"]!.AsArray()
        from failure in entry!["symptoms"]!.AsArray()
        let place = failure!["location"]
        let line = place is null ? null : Source.Split('\n')[(int)place["line"]! - 1]
        select ((string)failure["kind"]!, (string?)place?["function"], line?.Split("/* ")[^1].Replace(" */", ""));
}
