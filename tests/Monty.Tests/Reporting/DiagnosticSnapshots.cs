using System.Text;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Reporting.Diagnostics;

namespace Monty.Tests.Reporting;

public class DiagnosticSnapshots
{
    private static readonly SnapshotFolder Folder = new();

    private static readonly Dictionary<string, string> Programs = new()
    {
        ["MT0001"] = "psuh 1",
        ["MT0002"] = "push 0x1F",
        ["MT0101"] = "push 1|push 2|add|add",
        ["MT0102"] = "push 1|push 0|div",
        ["MT0103"] = "queue|push 200|push 65|pchar",
        ["MT0201"] = "push 2147483647|push 1|add",
        ["MT0202"] = "push 1 2|pop 3",
        ["MT0203"] = "push 1 pall",
        ["MT0301"] = "\uFEFFnop",
        ["MT0302"] = "nop\r|nop\r|",
        ["MT0303"] = "push\t1",
        ["MT0304"] = "push\u00A01",
        ["MT0305"] = "push +1",
        ["MT0306"] = "push -2147483648|push -1|mod",
        ["flood"] = Repeat("push 1 2|", 300) + "pop pop",
        ["tabs-and-wide-characters"] = "\tpush\t\u3000日本😀e\u0301\tx",
        ["control-characters"] = "\e]0;title\a \u202Edesrever\0 \u009B|nop",
        ["long-lines"] = $"{new string(' ', 500)}push {new string('9', 500)}|oops {new string('y', 500)}",
    };

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task As_text(string name) => Folder.Verify(name, Text(Programs[name], hasColour: false));

    [Fact]
    public Task In_colour() => Folder.Verify("colour", Text("pop|oops", hasColour: true).Replace("\e", "<ESC>"));

    [Fact]
    public Task As_JSON() => Folder.Verify("json", Document(JsonReport.Write));

    [Fact]
    public Task As_SARIF() =>
        Folder.Verify(
            "sarif",
            Document((diagnostics, stream) => SarifReport.Write(diagnostics, ["Can't open file b.m"], stream))
                .Replace(typeof(Compilation).Assembly.GetName().Version!.ToString(3), "VERSION"));

    [Fact]
    public void Every_code_has_a_snapshot_and_a_row_in_the_manual() => Assert.All(Rule.All, rule =>
    {
        string row = $"| {rule.Code} | {rule.Severity.ToString().ToLowerInvariant()} |";
        Assert.True(
            File.ReadAllText(Repository.PathOf("docs/diagnostics.md")).Contains(row),
            $"Add a row that starts with '{row}' to docs/diagnostics.md.");
        Assert.True(Programs.ContainsKey(rule.Code), $"Add a program for {rule.Code} to DiagnosticSnapshots.cs.");
        Assert.Contains(
            Compilation.Parse(Lines(Programs[rule.Code])).GetDiagnostics(), diagnostic => diagnostic.Code == rule.Code);
    });

    [Fact]
    public void Every_snapshot_has_a_test() => Folder.AssertHoldsExactly([.. Programs.Keys, "colour", "json", "sarif"]);

    private static string Text(string program, bool hasColour)
    {
        var text = new StringWriter { NewLine = "\n" };
        new TextReport(text, hasColour)
            .Write(Compilation.Parse(Lines(program), "a.m").Summarize());
        return text.ToString();
    }

    private static string Document(Action<IEnumerable<Diagnostic>, Stream> write)
    {
        var stream = new MemoryStream();
        write(Compilation.Parse("pop\n  [é]{0}", "my dir/a.m").GetDiagnostics(), stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
