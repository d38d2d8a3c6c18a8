using System.Text.Json.Nodes;
using Monty.Cli;

namespace Monty.Tests.Cli;

public class CommandLineTests : Workspace
{
    [Theory]
    [InlineData("--help")]
    [InlineData("help")]
    [InlineData("help run")]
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
    public void No_argument_shows_the_help_but_is_still_a_wrong_command_line() =>
        Assert.Equal(Montyc("--help") with { Status = 2 }, Montyc());

    [Fact]
    public void Run_takes_one_file() =>
        Assert.Contains("montyc run <FILE> [options]\n", Montyc("run", "--help").Output);

    [Fact]
    public void A_program_named_help_is_still_built()
    {
        Assert.Equal(new Result(""), Montyc(Write("help", "nop")));
        Assert.Contains("help.dll", Files());
    }

    [Fact]
    public void A_lone_unknown_word_is_blamed_as_a_command_and_as_a_file() => Assert.Equal(
        Result.Failure(
            "montyc: Unknown command 'chek'. Did you mean montyc check?\nTry 'montyc --help'."),
        Montyc("chek"));

    [LinuxFact("script")]
    public void A_check_among_C_files_says_that_it_did_not_read_them()
    {
        Write("main.c", "");
        Write("bytecodes/a.m", "nop");
        Assert.Matches(
            @"^No problems in 1 \.m file.\s+check reads only Monty .* montyc test",
            Shell("script -qec \"$montyc check .\" /dev/null").Output);
    }

    [Fact]
    public void A_test_of_a_folder_of_programs_points_to_cases()
    {
        Write("bytecodes/a.m", "nop");
        Assert.Contains("--cases bytecodes\n", Montyc("test", "bytecodes").Error);
    }

    [Theory]
    [InlineData("playground")]
    [InlineData("install")]
    public void A_task_of_the_build_is_said_to_be_one(string task) =>
        Assert.Contains($"dotnet pwsh build.ps1 {task}\n", Montyc(task).Error);

    [LinuxTheory("script")]
    [InlineData("a.m", "Wrote a.dll and a.runtimeconfig.json. Keep them together, and run: dotnet a.dll")]
    [InlineData("check a.m", "No problems in 1 file.")]
    [InlineData("run -", "Type the program, and then Ctrl-D")]
    [InlineData("run", "USAGE: monty file\r\nhint: montyc run takes one program")]
    [InlineData("run a", "Error: Can't open file a\r\nhint: Did you mean a.m?")]
    public void A_terminal_is_told_more(string arguments, string message)
    {
        Write("a.m", "nop");
        Assert.StartsWith(message, Shell($"script -qec \"$montyc {arguments}\" /dev/null").Output);
    }

    [Theory]
    [InlineData("bash")]
    [InlineData("zsh")]
    public void Completion_has_the_commands_and_options_of_the_tool(string shell)
    {
        string script = File.ReadAllText(Repository.PathOf($"compiler/Monty.Cli/completion/montyc.{shell}"));
        IList<System.CommandLine.Command> commands = CommandLine.Commands().Subcommands;

        Assert.Contains(string.Join(' ', commands.Select(command => command.Name)), script);
        Assert.All(commands, command => Assert.Matches(
            $@" {command.Name}( \| \*)?\) flags='{string.Join(' ', command.Options.Select(option => option.Name))}'",
            script));
    }

    [Fact]
    public void The_version_is_plain() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Montyc("--version").Output);

    [Theory]
    [InlineData("compile a.m", "Unknown command 'compile'. Did you mean montyc build?")]
    [InlineData("frobnicate a.m", "The commands are build, run")]
    [InlineData("help frobnicate", "Unknown command 'frobnicate'")]
    [InlineData("-O1 run a.m", "The command comes first: montyc run -O1 a.m")]
    [InlineData("--format json check a.m", "The command comes first: montyc check --format json a.m")]
    [InlineData("a.m b.m", "build takes one FILE, so 'b.m' is one too many.")]
    [InlineData("run a.m -o a.dll", "It is an option of build.")]
    [InlineData("check a.m --json", "Did you mean --format?")]
    [InlineData("test --only push pall, pint", "no spaces: montyc test --only push,pall,pint")]
    [InlineData("test push", "Opcodes go after --only: montyc test --only push,pall\n")]
    [InlineData("test swap rotl", "montyc test --only push,pall,swap,rotl\n")]
    [InlineData("trace a.m -o a.html", "Did you mean --html?")]
    [InlineData("-v", "Did you mean --version?")]
    [InlineData("a.m --namespace my-app", "'my-app' is not a namespace.")]
    [InlineData("a.m --namespace", "Required argument missing")]
    [InlineData("--lsp", "It is a command: montyc lsp\n")]
    [InlineData("lsp a.m", "lsp takes no FILE")]
    [InlineData("chek a.m", "Did you mean montyc check?")]
    [InlineData("run --fast", "Unknown option '--fast'")]
    [InlineData("a.m -O2", "Unknown option '-O2'. The levels are -O0 and -O1.")]
    [InlineData("il a.m -O0 -O1", "not both")]
    [InlineData("check a.m --format xml", "'sarif'")]
    [InlineData("trace a.m --from 0", "--from takes a whole number from 1")]
    [InlineData("trace a.m --from 3 --to 2", "--from must not be after --to")]
    [InlineData("test --", "Required argument")]
    [InlineData("test", "there is no .c file in this folder")]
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
    public void Text_shows_a_few_and_JSON_all_even_past_a_missing_file()
    {
        Write("a.m", Repeat("oops\n", 40));
        Write("b.m", Repeat("oops\n", 40));
        Result text = Montyc("check", "a.m", "b.m");
        Result json = Montyc("check", "a.m", "missing.m", "b.m", "--format", "json");

        Assert.Equal(10, text.Error.Split('\n').Count(line => line.Contains("error MT0001")));
        Assert.EndsWith("\n80 errors; 70 more not shown (--format short lists all)\n", text.Error);
        Assert.Equal(80, JsonNode.Parse(json.Output)!.AsArray().Count);
        Assert.Equal(("Error: Can't open file missing.m\n", 1), (json.Error, json.Status));
    }

    [Fact]
    public void Every_file_with_a_fault_shows_its_first()
    {
        foreach (int number in Enumerable.Range(10, 30)) Write($"{number}.m", "nop 1\n" + Repeat("oops\n", 60));
        string text = Montyc("check", ".").Error;
        Assert.All(Files(), file => Assert.Contains($"{file}(2,1): error MT0001", text));
    }

    [Theory]
    [InlineData("mine", "mine/a.m mine/deep/B.M mine/ten.m")]
    [InlineData("*.m", "top.m")]
    [InlineData("mine/?.m", "mine/a.m")]
    [InlineData("m*/**/b.m", "mine/deep/B.M")]
    public void Check_expands_folders_and_wildcards(string word, string files)
    {
        foreach (string name in "top.m mine/a.m mine/ten.m mine/deep/B.M mine/._a.m mine/a.c".Split(' '))
            Write(name, "oops");
        IEnumerable<string> lines =
            files.Split(' ').Select(file => $"{file}(1,1): error MT0001: unknown instruction oops\n");
        Assert.Equal(string.Concat(lines), Montyc("check", word, "--format", "short").Error.Replace('\\', '/'));
    }

    [Theory]
    [InlineData(".", "Error: . has no .m file")]
    [InlineData("*.m", "Error: Can't open file *.m")]
    public void Nothing_to_check_is_an_error(string word, string error) =>
        Assert.Equal(Result.Failure(error), Montyc("check", word));

    [Theory]
    [InlineData("check")]
    [InlineData("build")]
    public void The_short_format_quotes_no_source(string command) => Assert.Equal(
        new Result("", "a.m(3,1): warning MT0102: division by zero: the top value is 0, from line 2\n"),
        Montyc(command, Write("a.m", "push 1\npush 0\ndiv # expected error: division by zero"), "--format", "short"));

    [Fact]
    public void SARIF_keeps_the_most_serious_25000_and_says_so()
    {
        Write("a.m", Repeat("nop 1\n", 25_003) + "oops");
        JsonNode run = JsonNode.Parse(Montyc("check", "a.m", "--format", "sarif").Output)!["runs"]![0]!;

        Assert.Equal(
            (25_000, "MT0001"), (run["results"]!.AsArray().Count, (string?)run["results"]![24_999]!["ruleId"]));
        Assert.StartsWith(
            "Left out 4 results",
            (string?)run["invocations"]![0]!["toolExecutionNotifications"]![0]!["message"]!["text"]);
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
