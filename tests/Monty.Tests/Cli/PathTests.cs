namespace Monty.Tests.Cli;

/// <summary>A path means what it means to <c>cat</c>.</summary>
public class PathTests : Workspace
{
    // From here, link/.. is real, though as text it is here.
    private const string Link = """
        mkdir -p real/sub; ln -s real/sub link
        printf 'push 1\npint\n' > real/p.m; printf 'push 2\npint\nwrong\n' > p.m
        """;

    [LinuxTheory]
    [InlineData("$monty link/../p.m", "1\n")]
    [InlineData("$montyc run link/../p.m", "1\n")]
    [InlineData("$montyc check link/../p.m link/.. 'link/../*.m' --format short", "")]
    [InlineData("$montyc link/../p.m -o link/../new/q.dll && dotnet real/new/q.dll && ls", "1\nlink\np.m\nreal\n")]
    [InlineData("$montyc trace link/../p.m --html link/../p.html && ls real", "p.html\np.m\nsub\n")]
    public void Dots_after_a_link_go_where_the_kernel_goes(string command, string output) =>
        Assert.Equal(new Result(output), Shell($"{Link}\n{command}"));

    [LinuxTheory]
    [InlineData("$monty missing/../p.m", "Error: Can't open file missing/../p.m")]
    [InlineData("$monty p.m/", "Error: Can't open file p.m/")]
    [InlineData("cp real/p.m real/p.dll; $montyc real/p.dll -o link/../p.dll", "it is the source file")]
    [InlineData("$montyc real/p.m -o missing/../q.dll", "missing/.. cannot be used: No such file or directory")]
    public void What_the_kernel_refuses_is_refused(string command, string error)
    {
        Result result = Shell($"{Link}\n{command}");
        Assert.Equal(1, result.Status);
        Assert.EndsWith(error + "\n", result.Error);
    }

    [LinuxTheory]
    [InlineData("echo old > real/t.dll; ln -s real/t.dll a.dll; $montyc real/p.m -o a.dll; dotnet a.dll", "1\n")]
    [InlineData("ln -s ../t.dll link/b; ln -s link/b a.dll; $montyc real/p.m -o a.dll; dotnet real/t.dll", "1\n")]
    [InlineData("ln -s real/t.html a.html; $montyc trace real/p.m --html a.html; grep -c '<html' real/t.html", "1\n")]
    [InlineData("echo old > real/t.dll; ln -s real/t.dll a.dll; $montyc p.m -o a.dll 2> /dev/null; cat a.dll", "old\n")]
    public void An_output_is_written_through_a_link_whole_or_not_at_all(string command, string output) =>
        Assert.Equal(new Result(output), Shell($"{Link}\n{command}; test -L a.dll || test -L a.html"));

    [LinuxTheory]
    [InlineData("mkfifo a.dll", "real/p.m -o a.dll", "not a plain file")]
    [InlineData("mkfifo a.runtimeconfig.json", "real/p.m -o a.dll", "not a plain file")]
    [InlineData("mkfifo f; ln -s f a.html", "trace real/p.m --html a.html", "not a plain file")]
    [InlineData("ln -s a.dll a.dll", "real/p.m -o a.dll", "its symbolic links go round in a loop")]
    [InlineData("ln -s real/p.m a.dll", "real/p.m -o a.dll", "it is the source file")]
    [InlineData("cp real/p.m a.dll", "- -o a.dll < a.dll", "it is the source file")]
    [InlineData("cp real/p.m a.html", "trace - --html a.html < a.html", "it is the source file")]
    public void What_must_not_be_replaced_is_left_as_it_was(string setUp, string arguments, string error)
    {
        const string Listing = "find . -printf '%p %y %s\\n' | sort";
        string before = Shell($"{Link}\n{setUp}; {Listing}").Output;
        Result result = Shell($"$montyc {arguments}");

        Assert.Equal((1, before), (result.Status, Shell(Listing).Output));
        Assert.EndsWith(error + "\n", result.Error);
    }

    [LinuxTheory]
    [InlineData("$montyc check in --format short", "in/b.m(1,1)")]
    [InlineData("$montyc check 'in/*.m' --format short", "in/b.m(1,1)")]
    [InlineData("$montyc test in/b.m --cases in --timeout 3600 -- true", "0 passed, 1 failed")]
    [InlineData("rm in/b.m; $montyc test in", "there is no .c file in in")]
    [InlineData("echo pall 1 > in/a.m & $montyc check in/a.m --format short", "in/a.m(1,6)")]
    public void A_search_takes_plain_files_only_and_a_FIFO_that_is_named_is_read(string command, string words) =>
        Assert.Contains(words, Shell($"exec 2>&1; mkdir in; mkfifo in/a.m in/x.c; echo pop > in/b.m; {command}").Output);

    [LinuxTheory]
    [InlineData("a.m -g -o p.dll", "p.dll p.runtimeconfig.json")]
    [InlineData("trace a.m --html p.html", "p.html")]
    public void A_file_that_is_replaced_keeps_its_mode(string arguments, string files)
    {
        Write("a.m", "nop\n");
        string modes = $"$montyc {arguments}; stat --format %a {files} | uniq";
        Assert.Equal(
            new Result("644\n600\n666\n"),
            Shell($"umask 22; {modes}; chmod 600 {files}; {modes}; chmod 666 {files}; {modes}"));
    }

    [LinuxFact]
    public void A_file_with_two_names_is_taken_once_and_a_search_passes_over_a_link_to_nothing()
    {
        Write("d/b.m", "pop\n");
        Shell("ln -s gone d/a.m; ln -s loop.m d/loop.m; ln -s d e");
        Result check = Montyc("check", "d", "d/b.m", "./e/b.m", "--format", "short");

        Assert.Equal((0, 1), (check.Status, check.Error.Count('\n')));
        Assert.Contains("0 passed, 1 failed", Montyc("test", "--timeout", "3600", "./d/b.m", "--cases", "d", "true").Output);
        Assert.Equal(Result.Failure("Error: Can't open file d/a.m"), Montyc("check", "d/a.m"));
        Assert.Equal(Result.Failure("Error: Can't open file d/loop.m"), Montyc("check", "d/loop.m"));
    }

    // The open for writing returns only once montyc has opened the FIFO, so it is then waiting for its text.
    [LinuxFact]
    public void A_signal_ends_a_test_that_waits_for_a_FIFO() => Assert.Equal(
        "143\n", Shell("mkfifo x.c; $montyc test x.c & exec 3> x.c; kill $!; wait $!; echo $?").Output);

    [LinuxFact]
    public void A_current_folder_that_is_not_UTF8_does_no_harm() => Assert.Equal(
        new Result("3\n[]\na.dll\na.m\na.runtimeconfig.json\n"),
        Shell("""
            tools=$(realpath .tools); mkdir $'caf\xe9'; (cd $'caf\xe9'; printf 'push 3\npint\n' > a.m
            dotnet $tools/monty.dll a.m; dotnet $tools/montyc.dll check . --format json
            dotnet $tools/montyc.dll a.m -g; ls); rm -r $'caf\xe9'
            """));
}
