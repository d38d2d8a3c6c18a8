using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>A verdict claims only what was checked, and only what the user's own build would do.</summary>
public class VerdictTests() : CWorkspace("whole.c")
{
    private const string IsWatched = "(getenv(\"MONTYC_SERVE\"))";

    [CFact("valgrind")]
    public void A_result_and_its_memory_are_told_apart()
    {
        AllowValgrind();
        Edit(
            "\tdrop();\n}", "\ttop = top->next;\n}",
            "a - b", "b - a",
            "\tputchar('\\n');", "\tputchar('\\n');\n\tfflush(stdout);\n\t_Exit(0);",
            "\tfirst->next = NULL;", $"\tfirst->next = NULL;\n\tif {IsWatched} puts(\"watched\");",
            "\tlast->next = top;", $"\tlast->next = top;\n\tif (!{IsWatched}) puts(\"alone\");");
        string[] opcodes = ["add", "pop", "sub", "pstr", "rotl", "rotr"];
        string ProgramOf(string opcode) => $"push 5\npush 1\n{opcode}\n{(opcode == "sub" ? "pall" : "")}\n";
        JsonNode report = ReportOfProcess([.. opcodes.Select(opcode => Write($"{opcode}.M", ProgramOf(opcode)))]);

        Assert.Equal(
            [
                "passed right clean", "failed right faulty", "failed wrong clean", "failed right faulty",
                "passed right unchecked", "failed wrong unchecked",
            ],
            Facts(report));
        Assert.Contains(Notes(report), note => note.Contains("own build.\nThat is so for rotl.M and rotr.M."));
    }

    [CFact("valgrind")]
    public void To_print_an_address_is_no_fault_of_memory()
    {
        AllowValgrind();
        Edit("\tif (!top) {\n", "\tprintf(\"%p\\n\", (void *)node);\n\tif (!top) {\n");
        Assert.Equal(["failed wrong clean"], Facts(ReportOfProcess(OneProgram)));
    }

    [CTheory("gcc", "clang")]
    [InlineData("gcc -fsanitize=undefined")]
    [InlineData("gcc -fsanitize=address,undefined")]
    [InlineData("clang -fsanitize=address,undefined")]
    public void A_command_that_its_sanitizer_ends_has_the_status_that_the_user_would_see(string compiler)
    {
        Edit("\tnode->n = value;", "\tnode->n = value + 2147483647;");
        Assert.Equal(1, Shell($"{compiler} -g -no-pie -fno-sanitize-recover=all whole.c && ./a.out {OneProgram}").Status);
        JsonNode entry = ReportOfProcess(OneProgram, "--", "./a.out")["failures"]![0]!;

        Assert.Equal(1, (int)entry["actual"]!["status"]!);
        Assert.Matches("its sanitizer ends it with status 1: .* signed integer overflow", (string?)entry["summary"]);
    }

    // The loop has no end, so the check times out however fast the machine is.
    [CFact("gcc")]
    public void A_check_that_times_out_is_not_clean()
    {
        Edit("\tfree(old);\n", "\tfree(old);\n#ifdef __SANITIZE_ADDRESS__\n\tfor (;;) continue;\n#endif\n");
        Variables["CC"] = "gcc";
        Result result = Montyc("test", Write("a.m", "push 1\npop\n"), "--timeout", "1", "--format", "json");
        JsonNode file = JsonNode.Parse(result.Output)!["files"]![0]!;

        Assert.Equal("unchecked", (string?)file["memory"]);
        Assert.Contains("did not end in time", (string?)file["whyUnchecked"]);
    }

    [CFact]
    public void What_a_constructor_prints_is_seen_by_the_harness_too()
    {
        Edit("int main(", "__attribute__((constructor)) static void greet(void) { puts(\"hi\"); }\nint main(");
        JsonNode report = Report("--only", "nop");

        Assert.Equal("hi\n", (string?)report["failures"]![0]!["actual"]!["stdout"]);
        Assert.DoesNotContain(Notes(report), note => note.Contains("otherwise"));
    }

    [CFact]
    public void If_the_harness_hides_a_fault_of_every_run_no_case_passes_by_it()
    {
        Edit("\texit(status);", $"\texit({IsWatched} ? status : 3);");
        JsonNode report = Report("--only", "nop");

        Assert.Equal(3, (int)report["failures"]![0]!["actual"]!["status"]!);
        Assert.Equal(0, (int)report["features"]!.AsArray().Single(each => (string?)each!["name"] == "nop")!["passed"]!);
    }

    [CFact]
    public void A_leak_and_a_stale_link_in_one_run_are_both_reported()
    {
        Edit("\tif (top) top->prev = dummy;\n\tfree(old);\n", "");
        JsonNode report = Report("--only", "pop", "--strict-memory");
        Assert.Equal(["memory", "wrong-link"], Findings(report).Select(each => each.Kind).Distinct().Order());
    }

    [CFact]
    public void Moving_the_pointer_of_getline_past_blanks_fails()
    {
        RunsEveryCase = true;
        Edit(
            "static char *line;", "static char *line;\nstatic int skipped;",
            "\t\tsplit();", "\t{ for (; *line == ' ' && size < 200; skipped++) line++; split(); }",
            "free(line);", "free(line - skipped);");
        Assert.Contains("300 indented lines", Report("--only", "nop")["failures"]!.ToString());
    }

    [CFact]
    public void A_valgrind_that_does_not_start_is_quoted_and_fails_nothing()
    {
        Plant("");
        Write("bin/valgrind", "#!/bin/sh\n{ seq 30; echo 'install libc6-dbg'; } >&2; exit 1\n");
        Shell("chmod +x bin/valgrind");
        Variables["PATH"] = $"{PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        JsonNode report = ReportOfProcess(Write("a.m", "push 1\npall\n"));
        string note = Assert.Single(Notes(report), each => each.Contains("valgrind"));

        Assert.Equal(["passed right unchecked"], Facts(report));
        Assert.Matches("(?s)valgrind gave up. It said:\n1\n.*\ninstall libc6-dbg\nThat is so for a.m.$", note);
    }
}
