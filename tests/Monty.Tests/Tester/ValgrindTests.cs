using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tests.Tester;

public class ValgrindTests : Workspace
{
    private const string Frames = """
        <stack>
          <frame><obj>/usr/libexec/valgrind/vgpreload_memcheck-amd64-linux.so</obj><fn>malloc</fn></frame>
          <frame><obj>/home/ada/my.solutions/monty</obj><fn>push</fn><file>ops.c</file><line>12</line></frame>
        </stack>
        """;

    [Theory]
    [InlineData(
        "<kind>InvalidRead</kind><what>Invalid read of size 4</what>",
        "valgrind found a bad use of memory in push (ops.c:12): Invalid read of size 4.")]
    [InlineData(
        "<kind>Leak_DefinitelyLost</kind><xwhat><text>24 bytes are lost in loss record 1 of 2</text></xwhat>",
        "valgrind found a leak of memory allocated in push (ops.c:12): 24 bytes are lost.")]
    [InlineData(
        "<kind>Leak_StillReachable</kind><xwhat><text>24 bytes are reachable</text></xwhat>",
        "what is allocated in push (ops.c:12) needs free.")]
    public void A_log_becomes_a_sentence_even_if_it_is_cut_short(string error, string sentence)
    {
        Write(
            "1.xml", $"<exe>\u0001</exe><status></status><error>{error}{Frames}<dir>\u0001</dir></error>\n<error><ki");
        Assert.Equal(sentence, Assert.Single(Read().MemoryErrors).Clause + ".");
    }

    [Fact]
    public void What_the_shell_of_a_script_leaks_is_not_the_interpreters()
    {
        const string Start = "<status></status><error><kind>Leak_DefinitelyLost</kind>";
        Write("1.xml", $"{Start}<stack><frame><obj>/usr/bin/bash</obj><fn>xmalloc</fn></frame></stack></error>");
        Write("2.xml", $"{Start}{Frames}</error>");
        Assert.Contains("push", Assert.Single(Read().MemoryErrors).Where);
    }

    [Fact]
    public void A_valgrind_that_gives_up_is_quoted()
    {
        Write("1.xml", "<valgrindoutput><args></args>");
        Write("1.txt", "==7== Valgrind: debuginfo reader: Giving up.\n");
        string[] details = Assert.Throws<CannotStartException>(Read).Details;

        Assert.Equal("Valgrind: debuginfo reader: Giving up.", details[0]);
        Assert.Contains("-gdwarf-4", details[1]);
    }

    private Outcome Read() => ValgrindLog.AddReports(new Outcome("", "", 0), Folder, named: place => place);
}
