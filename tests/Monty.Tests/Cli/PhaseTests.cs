using System.Text.RegularExpressions;

namespace Monty.Tests.Cli;

public class PhaseTests : Workspace
{
    [Fact]
    public void The_walk_in_the_architecture_quotes_real_output()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/architecture.md")).ReplaceLineEndings("\n");
        Write("a.m", Regex.Match(page, "```monty\n([^`]*)").Groups[1].Value);
        MatchCollection quotes = Regex.Matches(page, @"(?m)^\$ montyc (?<command>.*)\n(?<output>[^$`]*)");

        Assert.Equal(5, quotes.Count);
        Assert.All(quotes, quote =>
        {
            // A line of three dots stands for lines that are left out.
            IEnumerable<string> parts = quote.Groups["output"].Value.Split("...\n").Select(Regex.Escape);
            Result result = Montyc(quote.Groups["command"].Value.Split(' '));
            Assert.Matches($@"(?s)\A{string.Join(".*", parts)}\z", (result.Output + result.Error).ReplaceLineEndings("\n"));
        });
    }

    [Fact]
    public void Each_file_that_the_architecture_names_exists()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/architecture.md"));
        string[] named = [.. Regex.Matches(page, @"(\w+\.cs)`").Select(match => match.Groups[1].Value)];
        IEnumerable<string> sources = "compiler runtime tests/Monty.Tests".Split(' ')
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories));

        Assert.NotEmpty(named);
        Assert.Empty(named.Except(sources.Select(Path.GetFileName)));
    }

    [Theory]
    [InlineData("--phase syntax", 0, "UnknownWord")]
    [InlineData("--phase calls", 1, "")]
    [InlineData("--phase calls --defer-errors", 0, "FailCall")]
    [InlineData("--phase tree", 2, "")]
    public void Only_the_syntax_of_a_malformed_program_is_listed_unasked(string options, int status, string output)
    {
        Result result = Montyc(["il", Write("a.m", "oops\n"), .. options.Split(' ')]);
        Assert.Equal((status, output), (result.Status, Regex.Match(result.Output, "UnknownWord|FailCall").Value));
    }
}
