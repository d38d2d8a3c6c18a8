namespace Monty.Tests.Cli;

public class RunTests : Workspace
{
    private const string Failing = "push 1\npall\nadd\n";

    private static readonly Result FailingResult = Result.Failure("L3: can't add, stack too short", output: "1\n");

    [Theory]
    [InlineData("run a.m")]
    [InlineData("run a.m -O0")]
    [InlineData("run -O1 a.m")]
    [InlineData("run -- a.m")]
    public void A_run_prints_the_languages_line_and_nothing_else(string arguments)
    {
        Write("a.m", Failing);
        Assert.Equal(FailingResult, Montyc(arguments.Split(' ')));
    }

    [Fact]
    public void A_dash_is_standard_input() =>
        Assert.Equal(FailingResult, Run(["dotnet", MontycDll, "run", "-"], input: Failing));

    [Theory]
    [InlineData("", "USAGE: monty file")]
    [InlineData("a.m b.m", "USAGE: monty file")]
    [InlineData("@missing", "Error: Can't open file @missing")]
    [InlineData(".", "Error: Can't open file .")]
    public void Both_tools_refuse_alike(string files, string error)
    {
        string[] arguments = files.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(Result.Failure(error), Montyc(["run", .. arguments]));
        Assert.Equal(Result.Failure(error), Run(["dotnet", MontyDll, .. arguments]));
    }

    [Fact]
    public void Monty_has_no_options()
    {
        Assert.Equal(Result.Failure("Error: Can't open file --help"), Run(["dotnet", MontyDll, "--help"]));
        Assert.Equal(FailingResult, Run(["dotnet", MontyDll, Write("-", Failing)]));
    }

    [Fact]
    public void A_file_large_enough_to_be_read_whole_reads_like_any_other()
    {
        // It ends exactly at a page's edge, where reading too far would fault.
        const int Lines = 1 << 20;
        Write(
            "a.m",
            "\uFEFFpush 7" + Repeat("\r\n  pint # again", Lines) + "\npush 1234567".PadRight(4096 - 9 - 4) + "\nfin");
        Result expected = Result.Failure($"L{Lines + 3}: unknown instruction fin", Repeat("7\n", Lines));

        Assert.Equal((16 << 20) + 4096, new FileInfo(PathOf("a.m")).Length);
        Assert.True(expected == Montyc("run", "a.m"));
        Assert.True(expected == Run(["dotnet", MontyDll, "a.m"]));
    }

    [Fact]
    public void With_no_JIT_a_run_is_evaluated()
    {
        // The switch is what Native AOT sets. With it, Reflection.Emit throws.
        string switchedOff = File.ReadAllText(Path.ChangeExtension(MontycDll, ".runtimeconfig.json")).Replace(
            "\"configProperties\": {",
            "\"configProperties\": { \"System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported\": false,");
        string[] montyc = ["dotnet", "exec", "--runtimeconfig", Write("no-jit.json", switchedOff), MontycDll, "run"];

        Assert.Contains("IsDynamicCodeSupported", switchedOff);
        Assert.Equal(FailingResult, Run([.. montyc, Write("a.m", Failing)]));
        Assert.Equal(FailingResult, Run([.. montyc, "-"], input: Failing));
    }

    [LinuxFact]
    public void A_pipe_can_be_the_file() =>
        Assert.Equal(
            new Result("100000\n"),
            Shell("$montyc run <(echo push 0; yes $'push 1\\nadd' 2> /dev/null | head -200000; echo pint)"));

    [LinuxFact("script")]
    public void A_terminal_also_gets_the_excerpt_and_no_control_characters()
    {
        Write("a.m", "\e[2Jpall\n");
        string plain = Shell("NO_COLOR=1 script -qec \"$montyc run a.m\" /dev/null").Output;
        string coloured = Shell("script -qec \"$montyc run a.m\" /dev/null").Output;

        Assert.StartsWith(
            "L1: unknown instruction \\x1B[2Jpall\r\n   1 | \\x1B[2Jpall\r\n     | ^^^^^^^^^^^\r\n     hint: ", plain);
        Assert.DoesNotContain('\e', plain);
        Assert.Contains("\e[1;31m^^^", coloured);
    }
}
