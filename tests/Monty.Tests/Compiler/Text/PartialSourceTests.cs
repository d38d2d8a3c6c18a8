using System.Text;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Fast;
using Monty.Runtime;

namespace Monty.Tests.Compiler.Text;

/// <summary>A build that holds only the start of a large file gives just what one that holds it all does.</summary>
public class PartialSourceTests : Workspace
{
    private const string Wrap = "push 2147483647\npush 2\nmul\npop\n";

    private static readonly string Filler = Repeat("push 12345\npint\npop\n", PartialSource.LeastLength / 19);

    [Theory]
    [InlineData("", "", false)]
    [InlineData("", "pall", false)]
    [InlineData("", "# caf\u00E9 + tea\tfor two\npush 1 and a remark\n", false)]
    [InlineData("\tnop\r\npush +1\n", "\tnop\r\npush +1\n", false)]
    [InlineData(Wrap, "", false)]
    [InlineData("", Wrap, true)]
    [InlineData("", "\tnop\n", true)]
    [InlineData("\tnop\n", "nop\r\n", true)]
    [InlineData("# a\ttab in a comment\n", "push\t1\n", true)]
    [InlineData("", "push\u00A01\n", true)]
    [InlineData("", "push 1 pall\n", true)]
    [InlineData("", "push -2147483648\npush -1\nmod\n", true)]
    [InlineData("push 0\n", "push 1\nswap\ndiv\n", true)]
    [InlineData("", "psuh 1\n", true)]
    [InlineData("pop\n", "psuh 1\n", true)]
    [InlineData("\uFEFF", "", true)]
    public void The_rest_is_held_only_if_it_must_be_explained(string start, string end, bool holdsAll) =>
        Assert.Equal(holdsAll, BuildBothWays(start + Filler + end, new() { DeferErrors = true }));

    [Fact]
    public void Wraps_that_are_only_counted_need_no_lines() =>
        Assert.False(BuildBothWays(Repeat(Wrap, DiagnosticSummary.MaxKept) + Filler + Wrap, new()));

    [Fact]
    public void Only_a_folded_build_with_no_debug_information_does_without_the_rest()
    {
        string comments = Repeat("# nothing\n", PartialSource.LeastLength / 9) + "push 1\npint\n";

        Assert.False(BuildBothWays(comments, new() { Optimization = OptimizationLevel.Folded }));
        Assert.True(BuildBothWays(comments, new() { Optimization = OptimizationLevel.Folded, DebugInformation = true }));
        Assert.True(BuildBothWays(comments, new()));
    }

    [Fact]
    public void A_file_whose_start_has_no_LF_builds_too() =>
        Assert.True(BuildBothWays(Filler.Replace('\n', '\r'), new() { Optimization = OptimizationLevel.Folded }));

    [LinuxTheory]
    [InlineData("")]
    [InlineData("pop\n")]
    [InlineData(Wrap)]
    public void A_file_that_changes_before_the_run_is_over_is_refused(string end)
    {
        using FileStream file = File.OpenRead(PathOf(Write("a.m", Filler + end)));
        var compilation = Compilation.LoadToBuild(file, "a.m", new());
        File.SetLastWriteTimeUtc(file.Name, File.GetLastWriteTimeUtc(file.Name).AddSeconds(2));

        Assert.Equal(
            "a.m changed while it was being read. Try again",
            Assert.Throws<IOException>(() => compilation.Save(PathOf("a.dll"))).Message);
        Assert.Equal(["a.m"], Files());
    }

    [LinuxFact]
    public void A_start_that_cannot_be_read_gets_the_message_of_the_language()
    {
        // The stream takes itself for readable, so it is the system that refuses, as with a failing disk.
        using var file = new FileStream(
            File.OpenHandle(PathOf(Write("a.m", Filler)), access: FileAccess.Write), FileAccess.Read);

        Assert.Equal(
            Failure.CannotOpen("a.m"),
            Assert.Throws<IOException>(() => Compilation.LoadToBuild(file, "a.m", new())).Message);
    }

    /// <returns>Whether the whole source was held in the end.</returns>
    private bool BuildBothWays(string source, SaveOptions options)
    {
        using FileStream file = File.OpenRead(PathOf(Write("a.m", source)));
        Compilation whole = Compilation.Load(file.Name), partial = Compilation.LoadToBuild(file, file.Name, options);

        Assert.Equal(Build(whole), Build(partial));
        return partial.Source.Bytes.Length == whole.Source.Bytes.Length;

        (int Count, string Diagnostics, string Assembly) Build(Compilation compilation)
        {
            SaveResult result = compilation.Save(PathOf("a.dll"), options);
            IEnumerable<string> diagnostics = result.Diagnostics.Select(each => $"{each} {each.Hint}");
            string assembly = File.ReadAllText(PathOf("a.dll"), Encoding.Latin1);
            return (result.Summary.Total, string.Join('\n', diagnostics), assembly);
        }
    }
}
