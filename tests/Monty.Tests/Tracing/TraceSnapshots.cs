using System.Text;
using System.Text.RegularExpressions;
using Monty.Compiler;
using Monty.Reporting;
using Monty.Tracing;

namespace Monty.Tests.Tracing;

public class TraceSnapshots
{
    private const string Tour =
        "push 72|# turn|\tpush 27\t# 日本語 \e[2J and more|queue|push 0|pall|pstr|rotr|div|pint";

    private static readonly SnapshotFolder Folder = new();
    private static readonly string Deep =
        string.Concat(Enumerable.Range(1, 40).Select(value => $"push {value}|")) + "rotl|pall|nop";

    private static readonly Dictionary<string, Func<string>> Traces = new()
    {
        ["text"] = () => Text(Trace(Tour), 80),
        ["text-narrow"] = () => Text(Trace(Tour), 36),
        ["text-deep-part"] = () => Text(Trace(Deep, 40, 42), 80),
        ["text-fault-before-the-part"] = () => Text(Trace("push 1|Pall|nop|nop", 4), 80),
        ["json"] = () => Json(Trace(Tour)),
        ["json-deep-part"] = () => Json(Trace(Deep, 41, 41)),
        ["json-malformed"] = () => Json(Trace("push x")) + Json(Trace("\ePall x")),
    };

    public static TheoryData<string> Names => [.. Traces.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task A_trace(string name) => Folder.Verify(name, Traces[name]());

    [Fact]
    public void Every_snapshot_has_a_test() => Folder.AssertHoldsExactly(Traces.Keys);

    [Fact]
    public void A_table_fits_any_width() => Assert.All(Enumerable.Range(10, 150), width =>
        Assert.InRange((Text(Trace(Tour), width) + Text(Trace(Deep), width)).Split('\n').Max(Cells.Width), 1, width));

    [Fact]
    public void No_number_is_cut_at_any_width() => Assert.All(Enumerable.Range(10, 90), width =>
    {
        string table = Text(Trace(Repeat("push -28000084|pall|", 4) + "push 28000084 # 28000084"), width);
        Assert.All(
            Regex.Matches(table, "-?[0-9]{2,}|-?2(?=[.]{3})|-(?=[.]{3})"),
            number => Assert.Matches("^-?28000084$", number.Value));
    });

    [Theory]
    [InlineData("x -1234 yy", 8, "... yy")]
    [InlineData("12345678901234567890", 18, "...678901234567890")]
    public void Keeping_the_end_drops_a_number_that_could_be_misread(string text, int width, string kept) =>
        Assert.Equal(kept, Cells.KeepEnd(text, width));

    [Fact]
    public void The_steps_add_up_to_the_run() => Generators.Program.SampleSeeded(200, program =>
    {
        var tracer = new Tracer(Compilation.Parse(program));
        string output = string.Concat(tracer.Steps(int.MaxValue).Select(step => Encoding.ASCII.GetString(step.Output)));
        Assert.Equal(
            new NaiveModel().Run(program),
            tracer.Error is null ? new Result(output) : Result.Failure(tracer.Error, output));
    });

    private static Tracer Trace(string program, int from = 1, int to = int.MaxValue) =>
        new(Compilation.Parse(Lines(program)), from, to);

    private static string Text(Tracer tracer, int width)
    {
        var text = new StringWriter { NewLine = "\n" };
        new TextTrace(tracer, width).Write(text);
        return text.ToString();
    }

    private static string Json(Tracer tracer)
    {
        var stream = new MemoryStream();
        JsonTrace.Write(tracer, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
