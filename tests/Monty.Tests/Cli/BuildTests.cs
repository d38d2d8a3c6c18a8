using Monty.Compiler;

namespace Monty.Tests.Cli;

public class BuildTests : Workspace
{
    private const string Sum = "push 1\npush 2\nadd\npint\n";

    [Theory]
    [InlineData("prog", "-O0")]
    [InlineData("my v1.2 prog", "-O1")]
    [InlineData("программа, 日本=x", "-g")]
    public void Two_files_alone_in_a_new_folder_run(string name, string option)
    {
        Assert.Equal(new Result(""), Montyc(Write("a.m", Sum), "-o", $"new/out/{name}.dll", option));
        Assert.Equal([$"{name}.dll", $"{name}.runtimeconfig.json"], Files("new/out"));
        Assert.Equal(new Result("3\n"), Run(["dotnet", $"new/out/{name}.dll"]));
    }

    [Theory]
    [InlineData("-O1")]
    [InlineData("-g")]
    public void The_default_output_is_in_the_current_folder_and_the_same_each_time(string option)
    {
        Montyc(Write("source/sum.v2.m", Sum), option);
        byte[] first = File.ReadAllBytes(PathOf("sum.v2.dll"));
        Assert.Equal(0, Montyc("build", "source/sum.v2.m", option).Status);

        Assert.Equal(["source", "sum.v2.dll", "sum.v2.runtimeconfig.json"], Files());
        Assert.Equal(first, File.ReadAllBytes(PathOf("sum.v2.dll")));
    }

    [Fact]
    public void Malformed_lines_are_all_reported_and_nothing_is_written_unless_they_are_deferred()
    {
        Result refused = Montyc(Write("file.m", "push 1\npint\nfoo\npush\n"));
        Assert.Equal(1, refused.Status);
        Assert.Contains("file.m(3,1): error MT0001: unknown instruction foo\n", refused.Error);
        Assert.Contains("file.m(4,1): error MT0002: usage: push integer\n", refused.Error);
        Assert.Equal(["file.m"], Files());

        Assert.Equal(0, Montyc("file.m", "--defer-errors").Status);
        Assert.Equal(Result.Failure("L3: unknown instruction foo", output: "1\n"), Run(["dotnet", "file.dll"]));
    }

    [Fact]
    public void A_certain_fault_is_a_warning()
    {
        Assert.Equal(1, Montyc(Write("a.m", "pop"), "--warnings-as-errors").Status);
        Assert.Equal(["a.m"], Files());
        Assert.StartsWith("a.m(1,1): warning MT0101: can't pop an empty stack", Montyc("a.m").Error);
        Assert.Contains("a.dll", Files());
    }

    [Theory]
    [InlineData("a.dll", "./a.dll", "./a.dll: it is the source file")]
    [InlineData("a.runtimeconfig.json", "a.dll", "a.runtimeconfig.json: it is the source file")]
    [InlineData("out.dll/a.m", "out.dll", "out.dll: it is a folder")]
    [InlineData("a.m", "a.m/b.dll", "a.m/b.dll: a.m is a file, not a folder")]
    [InlineData("a.m", "system.dll", "system.dll: .NET keeps that name for an assembly of its own; choose another")]
    [InlineData("a.m", "10:30.dll", "10:30.dll: dotnet cannot run a file with a colon in its name")]
    [InlineData(
        "a.m", "mscorlib.ni.dll", "mscorlib.ni.dll: .NET keeps that name for an assembly of its own; choose another")]
    [InlineData("a.m", "prog", "prog: the name must end in .dll, as in prog.dll")]
    public void A_bad_output_is_refused_and_the_source_kept(string source, string output, string error)
    {
        Assert.Equal(Result.Failure($"Error: Can't write {error}"), Montyc(Write(source, Sum), "-o", output));
        Assert.Equal(Sum, File.ReadAllText(PathOf(source)));
    }

    [LinuxTheory]
    [InlineData(@"a\b.dll", "a backslash in its name")]
    [InlineData("10:30/a.dll", "':' in its path")]
    [InlineData("ſystem.dll", "keeps that name")]
    public void A_path_that_dotnet_cannot_start_is_refused(string output, string reason)
    {
        Assert.Contains(reason, Montyc(Write("a.m", Sum), "-o", output).Error);
        Assert.Equal(["a.m"], Files());
    }

    [LinuxFact]
    public void Links_do_not_disguise_the_source()
    {
        Write("real/a.dll", Sum);
        Directory.CreateSymbolicLink(PathOf("alias"), "real");
        File.CreateSymbolicLink(PathOf("a.m"), "real/a.dll");
        Assert.Equal(
            Result.Failure("Error: Can't write alias/a.dll: it is the source file"),
            Montyc("a.m", "-o", "alias/a.dll"));
    }

    [Fact]
    public void A_read_only_output_is_kept()
    {
        var output = new FileInfo(PathOf(Write("a.dll", "earlier"))) { IsReadOnly = true };
        Assert.Equal(Result.Failure("Error: Can't write a.dll: it is read-only"), Montyc(Write("a.m", Sum)));
        output.IsReadOnly = false;
    }

    [LinuxFact]
    public void An_interrupted_build_leaves_the_earlier_assembly_and_no_litter()
    {
        Montyc(Write("a.m", Sum));
        Write("a.m", Repeat("nop\n", 1_000_000));

        // Signalled once it has begun to write. It may finish first, and must leave whole files either way.
        Result ended = Shell(
            "$montyc a.m -O0 & "
            + "until compgen -G '.montyc-*' || ! kill -0 $!; do sleep 0.01; done > /dev/null; kill $!; wait $!");

        Assert.Equal([".tools", "a.dll", "a.m", "a.runtimeconfig.json"], Files());
        Assert.Contains(
            (ended.Status, Run(["dotnet", "a.dll"])),
            new (int, Result)[] { (143, new("3\n")), (143, new("")), (0, new("")) });
    }

    [LinuxFact]
    public void A_write_that_fails_halfway_leaves_the_earlier_assembly_whole()
    {
        Montyc(Write("a.m", Sum));
        Write("a.m", "push 9\npint\n");

        // The runtime's own double mapping of code would run into the limit first.
        Result failed = Shell("ulimit -f 8; DOTNET_EnableWriteXorExecute=0 $montyc a.m");

        Assert.Equal(Result.Failure("Error: Can't write a.dll: the file is larger than the system allows"), failed);
        Assert.Equal([".tools", "a.dll", "a.m", "a.runtimeconfig.json"], Files());
        Assert.Equal(new Result("3\n"), Run(["dotnet", "a.dll"]));
    }

    [LinuxFact]
    public void A_large_source_that_is_rewritten_after_it_is_read_builds_as_it_was()
    {
        Write("a.m", string.Concat(Enumerable.Repeat("push 7\npop\n", 200_000)) + "push 1\npint\n");
        Compilation program = Compilation.Load(PathOf("a.m"));
        Shell("yes oops | head -c 1500000 1<> a.m; truncate -s 1600000 a.m");

        Assert.True(program.Save(PathOf("a.dll")).Success);
        Assert.Equal(new Result("1\n"), Run(["dotnet", "a.dll"]));
    }
}
