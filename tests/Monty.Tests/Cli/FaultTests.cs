namespace Monty.Tests.Cli;

/// <summary>A hostile world, for the three ways of running a program alike.</summary>
public class FaultTests : Workspace
{
    public static TheoryData<string> Tools => ["$montyc run a.m", "$monty a.m", "dotnet a.dll"];

    [LinuxTheory]
    [MemberData(nameof(Tools))]
    public void Output_and_error_stay_in_order_among_other_writers(string tool)
    {
        Prepare("push 1\npint\nadd\n");
        Assert.Equal(
            "before\n1\nL3: can't add, stack too short\nafter\n",
            Shell($"{{ echo before; {tool}; echo after; }} > log 2>&1; cat log").Output);
    }

    [LinuxTheory]
    [MemberData(nameof(Tools))]
    public void A_full_disk_or_a_closed_stream_is_one_line(string tool)
    {
        Prepare("push 1\npint\n");
        Assert.Equal(
            Result.Failure("Error: Can't write to standard output: No space left on device"),
            Shell($"{tool} > /dev/full"));
        Assert.Equal(Result.Failure("Error: Can't write to standard output: it is closed"), Shell($"{tool} >&-"));
        Assert.Equal(Result.Failure("Error: Can't write to standard output: it is closed"), Shell($"{tool} <&- >&-"));
        Assert.Equal(new Result("", "", 1), Shell($"{tool} > /dev/full 2>&-"));
    }

    // Left to finish, this program would print two terabytes.
    [LinuxTheory]
    [MemberData(nameof(Tools))]
    [InlineData("$montyc trace a.m --format json")]
    public void A_closed_pipe_stops_the_program_quietly(string tool)
    {
        Prepare(Repeat("push 1000000000\npall\n", 600_000));
        Assert.Equal(new Result("", "", 141), Shell($"{tool} | head -1 > /dev/null; exit ${{PIPESTATUS[0]}}"));
    }

    [LinuxTheory]
    [MemberData(nameof(Tools))]
    [InlineData("$montyc a.m")]
    [InlineData("$montyc check a.m")]
    public void Running_out_of_memory_is_malloc_failed(string tool)
    {
        // At the lower limits the source does not fit, and at the highest its stack does not.
        Prepare(Repeat("push 1\n", 2_200_000) + Repeat("pall\n", 9));
        foreach (int mebibytes in (int[])[8, 16, 24])
        {
            Assert.Equal(
                Result.Failure("Error: malloc failed"),
                Shell($"DOTNET_GCHeapHardLimit={mebibytes << 20:X} {tool} > /dev/null"));
        }
    }

    [LinuxFact]
    public void A_source_just_over_the_heap_limit_is_malloc_failed()
    {
        Write("a.m", Repeat("nop\n", 8_750_000));
        Assert.Equal(Result.Failure("Error: malloc failed"), Shell("DOTNET_GCHeapHardLimit=2000000 $montyc check a.m"));
    }

    [LinuxTheory]
    [InlineData("$monty /dev/zero", "line 1 of /dev/zero is longer than 1 MiB, the limit for a line")]
    [InlineData("$montyc check - < /dev/zero", "line 1 of - is longer than 1 MiB, the limit for a line")]
    [InlineData("yes nop 2> /dev/null | $montyc run -", "- is larger than 512 MiB, the limit for a program")]
    [InlineData("$montyc run - <&-", "Can't open file -")]
    [InlineData("$montyc --help > /dev/full", "Can't write to standard output: No space left on device")]
    [InlineData("echo pall | $montyc il - > /dev/full", "Can't write to standard output: No space left on device")]
    [InlineData(
        "echo oops | $montyc check - --format json > /dev/full",
        "Can't write to standard output: No space left on device")]
    public void A_refusal_names_its_cause(string script, string error) =>
        Assert.Equal(Result.Failure($"Error: {error}"), Shell(script));

    private void Prepare(string program) =>
        Assert.True(Monty.Compiler.Compilation.Load(PathOf(Write("a.m", program))).Save(PathOf("a.dll")).Success);
}
