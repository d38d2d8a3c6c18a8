using System.Text.Json.Nodes;
using System.Xml.Linq;
using Monty.Conformance.Cases;
using Monty.Conformance.Running;

namespace Monty.Tests.EndToEnd;

/// <summary><c>montyc test</c> on real processes. Most interpreters here are a line of shell.</summary>
public class TestCommandTests : Workspace
{
    private static readonly string[] Small = ["test", "--only", "nop", "--random", "3", "--seed", "5"];

    [Fact]
    public void Our_own_monty_passes_even_the_strict_run_and_a_users_files()
    {
        Write("mine/deeper/a.m", "push 1\r\npall\r\n");
        Result result = Montyc("test", "--strict", "--random", "5", "--timeout", "60", "--cases", "mine", "--format", "json", "--", "dotnet", MontyDll);
        JsonNode report = JsonNode.Parse(result.Output)!;

        Assert.Equal((0, 0, 0), (result.Status, (int)report["failed"]!, (int)report["skipped"]!));
        Assert.Equal(1, (int)report["features"]!.AsArray().Single(feature => (string?)feature!["name"] == "your files")!["passed"]!);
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
    public void A_missing_valgrind_is_said()
    {
        Result result = Shell("dotnet=$(command -v dotnet); PATH=/nowhere $dotnet .tools/montyc.dll test --valgrind -- /bin/true");
        Assert.Equal(2, result.Status);
        Assert.Contains("valgrind: it is not installed", result.Error);
    }

    [LinuxFact]
    public void What_an_interpreter_prints_stays_text_in_every_report()
    {
        string[] noisy = ["--", "sh", "-c", @"printf '\033[2J[red]<&\357\277\277\377'"];

        Assert.Contains(@"\x1B[2J[red]<&", Montyc([.. Small, .. noisy]).Output);
        Assert.StartsWith("\e[2J", (string?)JsonNode.Parse(Montyc([.. Small, "--format", "json", .. noisy]).Output)!["failures"]![0]!["actual"]!["stdout"]);
        XElement suites = XElement.Parse(Montyc([.. Small, "--format", "junit", .. noisy]).Output);
        Assert.Equal((int)suites.Attribute("failures")!, suites.Descendants("failure").Count(failure => failure.Value.Contains(@"[red]<&\uFFFF\xFF")));
    }

    [LinuxFact]
    public void Minimal_programs_are_saved_without_replacing_a_file_and_the_temporary_folder_goes()
    {
        Variables["TMPDIR"] = Directory.CreateDirectory(PathOf("temp")).FullName;
        Write("found/01-missed-error.m", "precious");
        Result result = Montyc([.. Small, "--save", "found", "--", "true"]);

        Assert.Equal(1, result.Status);
        Assert.EndsWith("from 1 cause (seed 5)\n", result.Output);
        Assert.Equal(["p\n", "precious"], Files("found").Select(name => File.ReadAllText(PathOf($"found/{name}"))));
        Assert.Empty(Files("temp"));
    }

    [LinuxTheory]
    [InlineData("cat; echo read", "Exited", 0, "read\n")]
    [InlineData("kill -SEGV $$", "Exited", 139, "")]
    [InlineData("yes", "TooMuchOutput", null, "y\ny\ny\ny\n")]
    public async Task A_bad_interpreter_is_contained(string script, string ending, int? status, string output)
    {
        using var interpreter = new CommandInterpreter(["sh", "-c", script]);
        Outcome outcome = await interpreter.Run(new Case("", "", ""), TimeSpan.FromMinutes(1), maxBytes: 8, default);
        Assert.Equal((ending, status ?? outcome.Status, output), ($"{outcome.Ending}", outcome.Status, outcome.Output));
    }

    [LinuxTheory]
    [InlineData("sleep 600 & echo $!; wait", "TimedOut")]
    [InlineData("sleep 600 & echo $!", "Exited")]
    [InlineData("sleep 600 > /dev/null 2>&1 & echo $!", "Exited")]
    public async Task No_child_outlives_the_run(string script, string ending)
    {
        Outcome outcome;
        using (var interpreter = new CommandInterpreter(["sh", "-c", script]))
            outcome = await interpreter.Run(new Case("", "", ""), TimeSpan.FromSeconds(5), maxBytes: 100, default);

        Assert.Equal(ending, $"{outcome.Ending}");
        Assert.Matches(@"^\d+\n$", outcome.Output);

        // Ended, though perhaps not yet reaped: then its command line is empty.
        Assert.Equal(0, Shell($"for i in $(seq 100); do grep -qs sleep /proc/{outcome.Output.Trim()}/cmdline || exit 0; sleep 0.1; done; exit 1").Status);
    }
}
