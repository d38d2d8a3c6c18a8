using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Compiler.Syntax;

namespace Monty.Tests.Compiler.Emit;

public class ILSnapshots
{
    private static readonly SnapshotFolder Folder = new();

    private static readonly Dictionary<string, string> Programs = new()
    {
        ["push"] = "push -1|push 8|push 9|push -128|push 128|pall",
        ["pall"] = "push 1|push 2|pall",
        ["pint"] = "push 1|pint",
        ["pop"] = "push 1|push 2|pop|pint",
        ["swap"] = "push 1|push 2|swap|pint",
        ["add"] = "push 7|push 2|add|pint",
        ["sub"] = "push 7|push 2|sub|pint",
        ["mul"] = "push 7|push 2|mul|pint",
        ["div"] = "push 7|push 2|div|pint",
        ["mod"] = "push 7|push 2|mod|pint",
        ["nop"] = "# a comment||  nop and words",
        ["pchar"] = "push 34|pchar",
        ["pstr"] = "push 105|push 72|pstr",
        ["rotl"] = "push 1|push 2|push 3|rotl|pint",
        ["rotr"] = "push 1|push 2|push 3|rotr|pint",
        ["stack"] = "stack|push 1|push 2|pint",
        ["queue"] = "queue|push 1|push 2|pint",
        ["error-unknown"] = "push 1|pint|\e\"é|pall",
        ["error-operand"] = "push one|pall",
        ["error-short"] = "push 1|add|pall",
        ["error-zero"] = "push 1|push 0|div",
        ["error-pchar"] = "push 128|pchar",
    };

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public Task Both_levels(string name) => Folder.Verify(
        name,
        $"// -O0\n{Body(List(Programs[name], OptimizationLevel.Direct))}\n"
        + $"// -O1\n{Body(List(Programs[name], OptimizationLevel.Folded))}");

    [Fact]
    public Task A_whole_listing() => Folder.Verify("whole", List("", OptimizationLevel.Direct));

    [Fact]
    public Task Past_the_folding_budget() =>
        Folder.Verify("replay", Body(List(Repeat("push 1000|pall|", 400), OptimizationLevel.Folded)));

    [Fact]
    public Task The_root_of_split_code()
    {
        string listing = Body(List(Repeat("nop|", 201), OptimizationLevel.Direct));
        return Folder.Verify(
            "split", listing[listing.IndexOf("  .method assembly static void Part3", StringComparison.Ordinal)..]);
    }

    [Fact]
    public void Every_opcode_has_a_snapshot_that_uses_it() =>
        Assert.All(Opcode.All, opcode => Assert.Contains(opcode.Name, Programs.GetValueOrDefault(opcode.Name)));

    [Fact]
    public void Every_snapshot_has_a_test() =>
        Folder.AssertHoldsExactly([.. Programs.Keys, "whole", "replay", "split"]);

    private static string List(string program, OptimizationLevel level)
    {
        var listing = new StringWriter { NewLine = "\n" };
        ILListing.Write(
            Compilation.Parse(Lines(program)).Build(new() { Optimization = level, DeferErrors = true }).Assembly!,
            listing);
        return listing.ToString();
    }

    // The class and its entry points are the same for every program, and have a snapshot of their own.
    private static string Body(string listing) =>
        listing[(listing.IndexOf('{') + 2)..listing.IndexOf("\n  .method private", StringComparison.Ordinal)];
}
