using Monty.Conformance.Findings;
using Monty.Conformance.Running;

namespace Monty.Tests.Conformance;

public class ValgrindTests : Workspace
{
    private const string Frames = """
        <stack>
          <frame><obj>/usr/libexec/valgrind/vgpreload_memcheck-amd64-linux.so</obj><fn>malloc</fn></frame>
          <frame><obj>/home/ada/monty</obj><fn>push</fn><file>ops.c</file><line>12</line></frame>
        </stack>
        """;

    [Theory]
    [InlineData("<kind>InvalidRead</kind><what>Invalid read of size 4</what>", false, "valgrind found a bad use of memory in push (ops.c:12): Invalid read of size 4.")]
    [InlineData("<kind>Leak_DefinitelyLost</kind><xwhat><text>24 bytes are lost in loss record 1 of 2</text></xwhat>", false, "valgrind found a leak of memory allocated in push (ops.c:12): 24 bytes are lost.")]
    [InlineData("<kind>Leak_StillReachable</kind><xwhat><text>24 bytes are reachable</text></xwhat>", false, null)]
    [InlineData("<kind>Leak_StillReachable</kind><xwhat><text>24 bytes are reachable</text></xwhat>", true, "valgrind found a leak of memory allocated in push (ops.c:12): 24 bytes are reachable.")]
    public void A_log_becomes_a_sentence_even_if_it_is_cut_short(string error, bool isStrict, string? sentence)
    {
        var right = new Outcome("", "", 0);
        string log = PathOf(Write("log.xml", $"<valgrindoutput><error>{error}{Frames}</error>\n<error><ki"));
        Outcome actual = Valgrind.AddLog(right with { Error = "==42== A remark of valgrind's own\n" }, log);
        Assert.Equal(sentence, Diagnosis.Of("", right, actual, isStrict)?.Sentence);
    }
}
