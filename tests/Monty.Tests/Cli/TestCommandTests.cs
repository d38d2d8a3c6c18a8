using System.Text.Json.Nodes;
using System.Xml.Linq;
using Microsoft.Extensions.Time.Testing;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tests.Cli;

/// <summary><c>montyc test</c> on real processes. Most interpreters here are a line of shell.</summary>
public class TestCommandTests : Workspace
{
    // No run here hangs, so the timeout is one that no machine is slow enough to reach.
    private static readonly string[] Small =
        ["test", "--only", "nop", "--random", "3", "--seed", "5", "--timeout", "3600"];

    // Files alone, as each case starts .NET. All cases run in TesterTests, and in CI on the native monty.
    [Fact]
    public void Our_own_monty_passes_a_strict_run_and_a_users_files()
    {
        Write("mine/deeper/a.m", "\r\npop\r\n");
        Result result = Montyc(
            "test", "--strict", Write("grey.m", "\uFEFFpush\t+1\rpall"), "--timeout", "3600", "--cases", "mine",
            "--format", "json", "--", "dotnet", MontyDll);
        JsonNode report = JsonNode.Parse(result.Output)!;

        Assert.Equal((0, 0, 0), (result.Status, (int)report["failed"]!, (int)report["skipped"]!));
        Assert.Equal(
            2,
            (int)report["features"]!.AsArray()
                .Single(feature => (string?)feature!["name"] == "your files")!["passed"]!);
    }

    [Theory]
    [InlineData("./missing", "Error: Can't start ./missing: there is no such file\n")]
    [InlineData("./monty", "Error: Can't start ./monty: there is no such file\n")]
    [InlineData("mine", "Error: Can't start mine: it is not on the PATH. For the file in this folder, write ./mine\n")]
    public void A_command_that_cannot_start_exits_with_2(string command, string error)
    {
        Write("mine", "");
        Assert.Equal(new Result("", error, 2), Montyc("test", "--", command));
    }

    [LinuxFact]
    public void Every_report_names_the_file_that_ran_and_a_local_one_passed_over_gets_a_warning()
    {
        Shell("mkdir skipped bin; touch skipped/mine mine; echo 'exit 0' > bin/mine; chmod +x bin/mine mine");
        Variables["PATH"] = $"{PathOf("skipped")}:{PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        string ran = PathOf("bin/mine");
        string[] one = ["test", "--timeout", "3600", Write("a.m", "")];
        Result text = Montyc([.. one, "--", "mine"]);

        Assert.Equal($"Warning: testing {ran}, from the PATH. For the file in this folder, write ./mine\n", text.Error);
        Assert.Contains($"Tested {ran}\n", text.Output);
        Assert.Matches(@"write\s./mine\n\d+ passed.*\n$", text.Output);
        Assert.Equal(
            ran, (string?)JsonNode.Parse(Montyc([.. one, "--format", "json", "--", "mine"]).Output)!["command"]![0]);
        Assert.Contains(
            $"name=\"command\" value=\"{ran}\"", Montyc([.. one, "--format", "junit", "--", "mine"]).Output);

        Variables["PATH"] = ":" + Variables["PATH"];
        Result local = Montyc([.. one, "--", "mine"]);
        Assert.Equal("", local.Error);
        Assert.Contains($"Tested {PathOf("mine")}\n", local.Output);
    }

    [LinuxFact]
    public void Our_own_monty_is_named_with_the_totals_though_the_user_has_built_none()
    {
        Shell("mkdir bin; echo 'exit 0 # Monty.Compiler' > bin/monty; chmod +x bin/monty");
        Variables["PATH"] = $"{PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        Variables["COLUMNS"] = "1000";
        Result result = Montyc("test", "--timeout", "3600", Write("a.m", ""), "monty");
        Assert.Matches(@"which is montyc's own, .*\n1 passed.*\n$", result.Output);

        Shell("touch bin/montyc; echo 'exit 0' > bin/monty");
        Assert.DoesNotContain("montyc's own", Montyc("test", "--timeout", "3600", "a.m", "monty").Output);
    }

    [LinuxFact]
    public void If_no_file_is_judged_the_status_is_2_and_the_reason_is_given()
    {
        Result result = Montyc("test", "--timeout", "3600", Write("a.m", "push -\n"), "--format", "json", "--", "true");
        JsonNode file = JsonNode.Parse(result.Output)!["files"]![0]!;

        Assert.Equal((2, null, "unchecked"), (result.Status, (string?)file["result"], (string?)file["memory"]));
        Assert.StartsWith("Error: Nothing was judged, as every file was skipped.\n  a.m: it is right up", result.Error);
    }

    [Theory]
    [InlineData("test --strict=true", "--strict")]
    [InlineData("test --all:false", "--all")]
    [InlineData("run -O0=a.m", "-O0")]
    [InlineData("a.m -g=1", "-g")]
    [InlineData("check --warnings-as-errors=no", "--warnings-as-errors")]
    [InlineData("trace a.m --help=x", "--help")]
    public void A_flag_refuses_a_value(string line, string flag)
    {
        Result result = Montyc(line.Split(' '));
        Assert.Equal(2, result.Status);
        Assert.StartsWith($"montyc: {flag} takes no value.", result.Error);
    }

    [LinuxFact]
    public void A_file_that_is_not_executable_is_said_to_be() =>
        Assert.Contains("chmod +x ./mine", Montyc("test", "--", "./" + Write("mine", "")).Error);

    [Theory]
    [InlineData("--only push", "go before --: montyc test --only push -- dotnet ")]
    [InlineData("a.m", "montyc test a.m -- dotnet ")]
    public void Words_that_were_meant_for_montyc_are_not_blamed_on_the_interpreter(string strays, string advice)
    {
        Result result = Montyc([.. Small, "--", "dotnet", MontyDll, .. strays.Split(' ')]);

        Assert.Equal(("", 2), (result.Output, result.Status));
        Assert.Contains($"monty.dll {strays} TEMP", result.Error);
        Assert.Contains("It said: USAGE: monty file\n", result.Error);
        Assert.Contains(advice, result.Error);
    }

    [LinuxFact]
    public void An_interpreter_may_take_an_option_that_montyc_has_too() =>
        Assert.Contains(" passed, ", Montyc([.. Small, Write("a.m", ""), "--", "true", "--strict"]).Output);

    [LinuxFact]
    public void Files_that_are_named_are_all_that_runs_and_each_has_its_verdict()
    {
        Write("a.m", "push 1\n");
        Write("b.m", "push 1\npall\n");
        Write("c.m", "push 2\npall\n");
        Result result = Montyc("test", "a.m", "b.m", "c.m", "--format", "json", "--timeout", "3600", "--", "true");
        JsonNode report = JsonNode.Parse(result.Output)!;

        Assert.Equal((1, 1, 2), (result.Status, (int)report["passed"]!, (int)report["failed"]!));
        Assert.Equal(
            ["a.m passed ", "b.m failed 1", "c.m failed 1"],
            report["files"]!.AsArray().Select(file => $"{file!["name"]} {file["verdict"]} {file["entry"]}"));
        Assert.Contains(
            "  a.m  passed\n  b.m  failed (1)\n", Montyc("test", "--timeout", "3600", "a.m", "b.m", "true").Output);
        Assert.Equal(2, Montyc("test", "missing.m", "--", "true").Status);
    }

    [LinuxFact("script")]
    public void A_terminal_gets_the_first_entry_last_and_in_colour_unless_it_asks_for_all()
    {
        string InTerminal(string more) =>
            Shell($"script -qec \"$montyc {string.Join(' ', Small)} {more} -- true\" /dev/null").Output;

        Assert.Matches("(?s)--all shows the whole report.*\e\\[1;31m1\\. ", InTerminal(""));
        Assert.Contains("Skipped cases are waiting", InTerminal("--all"));
        Assert.DoesNotContain('\e', Montyc([.. Small, "--", "true"]).Output);
    }

    [LinuxFact]
    public void JUnit_has_only_the_attributes_that_Jenkins_allows()
    {
        XElement root = XElement.Parse(Montyc([.. Small, "--format", "junit", "--", "true"]).Output);
        static string Names(XElement element) => string.Join(' ', element.Attributes().Select(each => each.Name));

        Assert.Equal("name tests failures errors", Names(root));
        Assert.All(root.Elements(), suite => Assert.Equal("name tests failures errors skipped", Names(suite)));
    }

    [LinuxTheory]
    [InlineData("/nowhere")]
    [InlineData("/sys")]
    public void An_unusable_temporary_folder_is_named(string folder)
    {
        Variables["TMPDIR"] = folder;
        Result result = Montyc("test", "--", "true");
        Assert.Equal(1, result.Status);
        Assert.Matches($"^Error: Can't write in the temporary folder {folder}/ .*TMPDIR\\n$", result.Error);
    }

    [LinuxFact]
    public void A_crash_can_dump_no_core_even_to_a_handler()
    {
        Write("mine", "grep core /proc/$$/limits >> limit");
        Shell($"ulimit -c hard; $montyc {string.Join(' ', Small)} {Write("a.m", "")} -- sh mine");
        Assert.Matches(@"size +(1 +\w+|0 +0) ", File.ReadAllText(PathOf("limit")));
    }

    [LinuxFact]
    public void A_missing_valgrind_is_said()
    {
        Result result =
            Shell("dotnet=$(command -v dotnet); PATH=/nowhere $dotnet .tools/montyc.dll test --valgrind -- /bin/true");
        Assert.Equal(2, result.Status);
        Assert.Contains("valgrind: it is not installed", result.Error);
    }

    [LinuxFact]
    public void What_an_interpreter_prints_stays_text_in_every_report()
    {
        string[] noisy = [Write("a.m", ""), "--", "sh", "-c", @"printf '\033[2J[red]<&\357\277\277\377'"];

        Assert.Contains(@"\x1B[2J[red]<&", Montyc([.. Small, .. noisy]).Output);
        Assert.StartsWith(
            "\e[2J",
            (string?)JsonNode.Parse(
                Montyc([.. Small, "--format", "json", .. noisy]).Output)!["failures"]![0]!["actual"]!["stdout"]);
        XElement suites = XElement.Parse(Montyc([.. Small, "--format", "junit", .. noisy]).Output);
        Assert.Equal(
            (int)suites.Attribute("failures")!,
            suites.Descendants("failure").Count(failure => failure.Value.Contains(@"[red]<&\uFFFF\xFF")));
    }

    [LinuxFact]
    public void Minimal_programs_are_saved_without_replacing_a_file_and_the_temporary_folder_goes()
    {
        Variables["TMPDIR"] = Directory.CreateDirectory(PathOf("temp")).FullName;
        Write("found/01-not-implemented.m", "precious");
        Result result = Montyc([.. Small, "--save", "found", "--", "true"]);

        Assert.Equal(1, result.Status);
        Assert.EndsWith(" entry (seed 5)\n", result.Output);
        Assert.Equal("precious", File.ReadAllText(PathOf("found/01-not-implemented.m")));
        Assert.Equal("push 119\npush 34\npall\n", File.ReadAllText(PathOf("found/01-not-implemented-2.m")));
        Assert.Equal(
            "Warning: found still has 01-not-implemented.m from an earlier run. "
            + "This run's report has 01-not-implemented-2.m.\n",
            result.Error);
        Assert.Empty(Files("temp"));
    }

    [LinuxTheory]
    [InlineData("cat; echo read", "Exited", 0, "read\n")]
    [InlineData("kill -SEGV $$", "Exited", 139, "")]
    [InlineData("yes", "TooMuchOutput", -1, "y\ny\ny\ny\ny\n")]
    [InlineData("basename $0", "Exited", 0, "Program.m\n")]
    public async Task A_bad_interpreter_is_contained(string script, string ending, int status, string output)
    {
        using var folders = new RunFolders();
        var runner = new CommandRunner(["sh", "-c", script], folders) { Time = new FakeTimeProvider() };
        Outcome outcome = await runner.Run(new RunRequest(""), new(TimeSpan.FromSeconds(1), MaxBytes: 10, default));
        Assert.Equal((ending, status, output), ($"{outcome.Ending}", outcome.Status, outcome.Output));
    }

    [LinuxTheory]
    [InlineData("sleep 600 & echo $!; echo > \"$0\"; wait", "TimedOut")]
    [InlineData("sleep 600 & echo $!; echo > \"$0\"", "Exited")]
    [InlineData("exec 3>&1 > /dev/null 2>&1; sleep 600 3>&- & echo $! >&3; echo > \"$0\"", "Exited")]
    public async Task No_child_outlives_the_run(string script, string ending)
    {
        Shell("mkfifo started");
        var time = new FakeTimeProvider();
        Outcome outcome;
        using (var folders = new RunFolders())
        {
            var runner = new CommandRunner(["sh", "-c", script, PathOf("started")], folders) { Time = time };
            Task<Outcome> run = runner.Run(new RunRequest(""), new(TimeSpan.FromSeconds(1), MaxBytes: 100, default));
            Shell("cat started");
            if (ending == "TimedOut") time.Advance(TimeSpan.FromSeconds(1));
            outcome = await run;
        }

        Assert.Equal(ending, $"{outcome.Ending}");
        Assert.Matches(@"^\d+\n$", outcome.Output);

        // Ended, though perhaps not yet reaped: then its command line is empty.
        Assert.Equal(
            0, Shell($"while grep -qs sleep /proc/{outcome.Output.Trim()}/cmdline; do sleep 0.01; done").Status);
    }
}
