using System.Text.Json.Nodes;

namespace Monty.Tests.EndToEnd;

public class CommandLineTests : Workspace
{
    [Theory]
    [InlineData("--help")]
    [InlineData("build --help")]
    [InlineData("run --help")]
    [InlineData("il -h")]
    [InlineData("check --help")]
    [InlineData("trace --help")]
    [InlineData("test --help")]
    public void Help_has_examples(string arguments)
    {
        Result help = Montyc(arguments.Split(' '));
        Assert.Equal(0, help.Status);
        Assert.Contains("\nExamples:\n  montyc ", help.Output);
    }

    [Fact]
    public void The_version_is_plain() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Montyc("--version").Output);

    [Theory]
    [InlineData("", "Required command")]
    [InlineData("chek a.m", "Did you mean check?")]
    [InlineData("run --fast", "Unknown option '--fast'")]
    [InlineData("a.m -O2", "Unknown option '-O2'")]
    [InlineData("il a.m -O0 -O1", "not both")]
    [InlineData("check a.m --format xml", "'sarif'")]
    [InlineData("trace a.m --from 0", "--from takes a whole number from 1")]
    [InlineData("trace a.m --from 3 --to 2", "--from must not be after --to")]
    [InlineData("test", "Required argument")]
    [InlineData("test --only push,pal -- x", "Did you mean pall?")]
    [InlineData("test --timeout 0 -- x", "--timeout takes")]
    public void A_wrong_command_line_exits_with_2(string arguments, string message)
    {
        Result result = Montyc(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(("", 2), (result.Output, result.Status));
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void Il_lists_only_what_would_be_saved()
    {
        Result refused = Montyc("il", Write("a.m", "pall\noops"));
        Assert.Equal(("", 1), (refused.Output, refused.Status));
        Assert.Contains("// 2: oops\n", Montyc("il", "a.m", "--defer-errors").Output);
    }

    [Fact]
    public void Check_is_silent_on_a_clean_file_and_fails_only_on_errors()
    {
        Assert.Equal(new Result(""), Montyc("check", Write("good.m", "push 1\npall\n")));
        Assert.Equal(0, Montyc("check", Write("warned.m", "pop")).Status);
        Assert.Equal(1, Montyc("check", "warned.m", "--warnings-as-errors", "--format", "sarif").Status);
    }

    [Fact]
    public void Text_shows_fifty_and_JSON_all_even_past_a_missing_file()
    {
        Write("a.m", Repeat("oops\n", 40));
        Result text = Montyc("check", "a.m", "a.m"), json = Montyc("check", "a.m", "missing.m", "a.m", "--format", "json");

        Assert.Equal(50, text.Error.Split('\n').Count(line => line.Contains("MT0001")));
        Assert.EndsWith("\n80 errors; 30 more not shown\n", text.Error);
        Assert.Equal(80, JsonNode.Parse(json.Output)!.AsArray().Count);
        Assert.Equal(("Error: Can't open file missing.m\n", 1), (json.Error, json.Status));
    }

    [Fact]
    public void A_trace_exits_with_1_only_if_it_reaches_a_fault()
    {
        Write("a.m", "nop\npop\n");
        Assert.Equal(0, Montyc("trace", "a.m", "--to", "1").Status);
        Assert.Equal(1, Montyc("trace", "a.m", "--format", "json").Status);
        Assert.Equal(Result.Failure("L2: can't pop an empty stack"), Montyc("trace", "a.m", "--html", "out/a.html"));
        Assert.DoesNotMatch("<link|src=", File.ReadAllText(PathOf("out/a.html")));
    }

    [Fact]
    public void A_page_of_too_many_steps_is_refused_with_a_part_that_works()
    {
        Result refused = Montyc("trace", Write("a.m", Repeat("\nnop\n", 5001)), "--html", "a.html");
        Assert.EndsWith("such as --from 2 --to 10000\n", refused.Error);
        Assert.Equal(["a.m"], Files());
        Assert.Equal(new Result(""), Montyc("trace", "a.m", "--html", "a.html", "--from", "2", "--to", "10000"));
    }
}
