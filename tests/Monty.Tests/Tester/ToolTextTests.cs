using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>What a sanitizer or valgrind prints is never taken for the interpreter's.</summary>
public class ToolTextTests() : CWorkspace("whole.c")
{
    // It changes no result. clang's UBSan follows its report with a note.
    private static readonly string[] CopiesFromNull = ["\tfile = argc", "\tmemcpy(&size, line, size);\n\tfile = argc"];

    [CFact("clang")]
    public void A_note_of_clangs_UBSan_fails_nothing()
    {
        Edit(CopiesFromNull);
        Variables["CC"] = "clang";
        JsonNode report = ReportOfProcess(Write("a.m", "push 1\npall\nfoo\n"));

        Assert.Equal(1, (int)report["passed"]!);
        Assert.Contains(Notes(report), note => note.Contains("In main (whole.c:") && note.Contains("null pointer"));
    }

    [CTheory("stdbuf", "clang", "valgrind")]
    [InlineData("cc -fsanitize=address,undefined", "-- ./a.out")]
    [InlineData("cc -fsanitize=address", "-- stdbuf -oL ./a.out")]
    [InlineData("clang -fsanitize=undefined", "-- ./a.out")]
    [InlineData("cc", "--valgrind -- ./a.out")]
    public void Nor_does_what_a_tool_says_in_the_users_own_build(string compiler, string command)
    {
        AllowValgrind();
        Edit(CopiesFromNull);
        Variables["TMPDIR"] = Directory.CreateDirectory(PathOf("a b:c")).FullName;
        Variables["VALGRIND_OPTS"] = "-v -v";
        Assert.Equal(0, Shell($"{compiler} -no-pie whole.c").Status);
        Assert.Equal(1, (int)ReportOfProcess([Write("a.m", "push 1\npall\nfoo\n"), .. command.Split(' ')])["passed"]!);
    }

    [CFact]
    public void A_sanitizer_that_cannot_start_is_quoted_and_nothing_is_judged()
    {
        Plant("");
        Assert.Equal(0, Shell("cc -no-pie -fsanitize=address whole.c").Status);
        Result result = Montyc("test", "--", "sh", "-c", "ulimit -v 999999; exec ./a.out $0");

        Assert.Equal(("", 2), (result.Output, result.Status));
        Assert.Contains("its sanitizer cannot run. It said:\n  ERROR: AddressSanitizer failed to allocate", result.Error);
    }
}
