using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>No sound C fails for what a tool, or the machine, does with it.</summary>
public class SoundCodeTests : CWorkspace
{
    private const string Start = "\tfile = argc";

    public SoundCodeTests()
        : base("whole.c") => AllowValgrind();

    [CTheory("valgrind")]
    [InlineData("\tsetvbuf(stderr, NULL, _IOFBF, 65536);\n")]
    [InlineData("\tint seen[1000000];\n\tseen[argc] = 1;\n")]
    public void An_unusual_design_is_clean(string code)
    {
        Edit(Start, code + Start);
        Assert.Equal(["passed right clean"], Facts(ReportOfProcess(OneProgram)));
    }

    [CFact("valgrind", "stdbuf")]
    public void What_a_preloaded_library_leaks_is_named_and_fails_nothing()
    {
        Plant("");
        string json = Shell($"stdbuf -o4k $montyc {string.Join(' ', Quick)} {OneProgram} --format json").Output;
        JsonNode report = JsonNode.Parse(json)!;

        Assert.Equal(["passed right unchecked"], Facts(report));
        Assert.Matches("4,096 bytes .* in .*libstdbuf", (string?)report["files"]![0]!["whyUnchecked"]);
    }

    [CFact("valgrind")]
    public void An_unset_byte_that_only_the_C_library_uses_is_still_the_students()
    {
        Edit("\tleave(0);", "\tfree_stack(); free(line); fclose(file);\n\t{ char e[8]; putchar(e[3]); }");
        Assert.Contains("a local variable of main", Summaries(ReportOfProcess(Write("a.m", "nop\n"))).Single());
    }

    [CFact("valgrind")]
    public void A_run_that_only_valgrind_ends_is_unchecked_with_its_words()
    {
        // valgrind for x86-64 knows no AVX-512, and says so. Other processors have no instruction that is sure to do that.
        Edit(
            Start,
            "\tif (getenv(\"LD_PRELOAD\") && (line = malloc(1))) {\n#ifdef __x86_64__\n"
                + "\t__asm__(\"vpxord %zmm1, %zmm1, %zmm1\");\n#endif\n"
                + $"\tfputs(\"unhandled instruction\", stderr); abort(); }}\n{Start}");
        JsonNode report = ReportOfProcess(OneProgram);

        Assert.Equal(["passed right unchecked"], Facts(report));
        Assert.Matches("(?s)with valgrind, .*unhandled instruction", (string?)report["files"]![0]!["whyUnchecked"]);
    }

    [CFact("valgrind", "musl-gcc")]
    public void With_musl_it_is_watched_and_valgrind_judges_its_memory()
    {
        Variables["CC"] = "musl-gcc";
        Edit("\tfree(old);\n", "");
        JsonNode report = ReportOfProcess(Write("a.m", "push 1\npall\n"), OneProgram);

        Assert.Equal(["passed right clean", "failed right faulty"], Facts(report));
        Assert.DoesNotContain(Notes(report), note => note.Contains("not watched"));
    }
}
