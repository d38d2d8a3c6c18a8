using Monty.Compiler;

namespace Monty.Tests.Compiler.Phases;

public class PhaseSnapshots
{
    private static readonly SnapshotFolder Folder = new();

    private static readonly Dictionary<string, string> Programs = new()
    {
        ["sound"] = "# a comment|push -7|  push 2 a tail||queue|add|pall",
        ["fault"] = "push 34|pchar|div|pall",
        ["malformed"] = "push 1|pint|pu\esh é|push x",
    };

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task Syntax_and_calls(string name) => Folder.Verify(
        name,
        $"// syntax\n{List(Programs[name], PhaseListing.Syntax, OptimizationLevel.Direct)}\n"
        + $"// calls -O0\n{List(Programs[name], PhaseListing.Calls, OptimizationLevel.Direct)}\n"
        + $"// calls -O1\n{List(Programs[name], PhaseListing.Calls, OptimizationLevel.Folded)}");

    [Fact]
    public void Long_output_is_a_replay() => Assert.Matches(
        @"WriteCall\(""1000\\n.*""\.\.\.\)\n.*ReplayCall\(\d+ bytes\)\n$",
        List(Repeat("push 1000|pall|", 400), PhaseListing.Calls, OptimizationLevel.Folded));

    [Theory]
    [InlineData(PhaseListing.Syntax, 1)]
    [InlineData(PhaseListing.Calls, 1)]
    [InlineData(PhaseListing.IL, 4)]
    public void Only_the_rows_of_an_instruction_have_its_line(string phase, int rows) => Assert.Equal(
        Enumerable.Repeat(3, rows),
        PhaseListing.Rows(Compilation.Parse("\n\npush 1"), phase, OptimizationLevel.Direct)
            .Select(row => row.Line).Where(line => line > 0));

    [Fact]
    public void Every_snapshot_has_a_test() => Folder.AssertHoldsExactly(Programs.Keys);

    private static string List(string program, string phase, OptimizationLevel level) => string.Concat(
        PhaseListing.Rows(Compilation.Parse(Lines(program)), phase, level).Select(row => row.Text + "\n"));
}
