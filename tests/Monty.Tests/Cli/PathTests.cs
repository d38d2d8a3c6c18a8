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

    [LinuxFact]
    public void A_current_folder_that_is_not_UTF8_does_no_harm() => Assert.Equal(
        new Result("3\n[]\na.dll\na.m\na.runtimeconfig.json\n"),
        Shell("""
            tools=$(realpath .tools); mkdir $'caf\xe9'; (cd $'caf\xe9'; printf 'push 3\npint\n' > a.m
            dotnet $tools/monty.dll a.m; dotnet $tools/montyc.dll check . --format json
            dotnet $tools/montyc.dll a.m -g; ls); rm -r $'caf\xe9'
            """));
}
