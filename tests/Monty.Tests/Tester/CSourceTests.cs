using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary><c>montyc test</c> on C of our own, with planted faults.</summary>
public class CSourceTests() : CWorkspace("planted.c")
{
    // This interpreter's nodes have one link.
    private const string Unlinked = "Links were not checked";

    // Otherwise a stale pointer on the call stack hides a leak from LeakSanitizer in some runs.
    private const string IgnoreCallStack = "use_stacks=0:use_registers=0";

    [CFact]
    public void A_sound_interpreter_passes_even_if_it_copes_with_malloc_and_its_folder_is_left_alone()
    {
        Write("my monty/planted.c", Source);
        Write("my monty/Makefile", "all:\n\ttouch made\n");
        Variables["CC"] = "cc -DRETRIES_MALLOC";
        JsonNode report = ReportOfProcess("--only", "push,pall", "my monty");

        Assert.Equal(0, (int)report["failed"]!);
        Assert.StartsWith(Unlinked, Assert.Single(Notes(report)));
        Assert.Equal(
            2, (int)report["features"]!.AsArray().Single(each => (string?)each!["name"] == "malloc")!["passed"]!);
        Assert.Equal(["Makefile", "planted.c"], Files("my monty"));
    }

    [CFact]
    public void Each_planted_fault_is_one_entry_with_its_line()
    {
        RunsEveryCase = true;
        Plant("-DLEAKS_ON_ERROR -DREADS_FREED -DTRUSTS_COUNT -DTRUSTS_MALLOC");
        Assert.Equal(
            [
                ("malloc-failure", "push", "the allocation"),
                ("memory", "pop", "the freed cell"),
                ("memory", "push", "the allocation"),
                ("memory", "run", "the array"),
            ],
            Findings(Report("--only", "push,pall,pop")).Order());
    }

    [CFact]
    public void A_leak_from_the_C_library_is_placed_at_the_users_call_and_the_text_shows_that_line()
    {
        Plant("-DLOSES_LINE");
        string text = Text("--only", "pop");

        Assert.Matches(@"(?s)\n1. With an empty file, the line from getline needs free.*in 2 entries", text);
        Assert.Matches(@"\n   planted.c:\d+: for \(number = 1; getline", text);
    }

    [CFact]
    public void What_every_run_does_to_memory_is_reported_once_and_hides_no_wrong_result()
    {
        Write(
            "planted.c", Source.Replace("int count = 0;", "int count = 0;\n\t(void)((volatile char *)line)[-1];")
            .Replace("pop an empty", "pop the empty"));
        Assert.Equal(["memory", "wrong-message"], Findings(Report("--only", "push,pall,pop")).Select(each => each.Kind));
    }

    [CFact]
    public void Harmless_overflow_is_a_note_unless_strict()
    {
        Plant("-DNEGATES");
        JsonNode report = Report("--only", "push,pall");

        Assert.Equal(0, (int)report["failed"]!);
        Assert.Collection(
            Notes(report),
            note => Assert.Matches(@"(?s)undefined.*In push \(planted.c:\d+\): negation", note),
            note => Assert.StartsWith(Unlinked, note));
        Assert.Equal(
            ("undefined-behaviour", "push", "the overflow"), Findings(Report("--only", "push", "--strict")).First());
    }

    [CFact]
    public void A_sanitizers_report_is_recognised_from_a_command_too()
    {
        Write("planted.c", Source);
        Assert.Equal(0, Shell("cc -g -no-pie -fsanitize=address -DLEAKS_ON_ERROR -DTRUSTS_OPERAND planted.c").Status);
        Variables["LSAN_OPTIONS"] = IgnoreCallStack;
        Assert.Equal(
            [("crashed", "push", "the null pointer"), ("memory", "push", "the allocation")],
            Findings(ReportOfProcess(Write("a.m", "push x\n"), Write("b.m", "push\n"), "--", "./a.out")).Order());
    }

    [CFact]
    public void A_leak_in_the_users_own_sanitized_build_costs_no_output_and_valgrind_is_left_out()
    {
        Edit("\tfree(old);\n", "");
        Write("bin/valgrind", "exit 1\n");
        Assert.Equal(0, Shell("chmod +x bin/valgrind; cc -g -no-pie -fsanitize=address planted.c").Status);
        Variables["PATH"] = $"{PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        Variables["LSAN_OPTIONS"] = IgnoreCallStack;
        JsonNode report = ReportOfProcess(OneProgram, "--valgrind", "--", "./a.out");

        Assert.All(Findings(report).DefaultIfEmpty(), finding => Assert.Equal("memory", finding.Kind));
        Assert.Contains(Notes(report), note => note.StartsWith("valgrind was not used", StringComparison.Ordinal));
    }

    [CFact]
    public void A_leak_after_undefined_arithmetic_is_still_only_a_leak()
    {
        Plant("-DLOSES_LINE -DNEGATES");

        // The line is lost at the end. After an error, a variable of run still leads to it at the exit.
        Assert.Equal(
            [("memory", "main", "the line"), ("memory", "leave", "\texit(status);")], Findings(Report("--only", "push")));
    }

    [CFact]
    public void A_legal_strndup_of_text_with_no_end_is_no_bad_access()
    {
        Edit("int count = 0;", "int count = 0;\n\tchar two[2] = {'a', 'b'};\n\tfree(strndup(two, 2));");
        Assert.Empty(Findings(Report(OneProgram)));
    }

    [CFact]
    public void Without_sanitizers_the_rest_is_done_and_what_the_course_would_refuse_is_noted()
    {
        Write("planted.c", Source + "int shared;\nint f(int unused) { return 0; }\n");
        Write("other.c", "int shared;\n");
        Write("old", """
            #!/bin/sh
            case "$*" in *-fsanitize*) exit 1;; esac
            exec cc -fno-common -DTRUSTS_MALLOC "$@"
            """);
        Shell("chmod +x old");
        Variables["CC"] = "./old";
        JsonNode report = ReportOfProcess("--only", "push,pall");

        Assert.Equal([("malloc-failure", "push", "the allocation")], Findings(report));
        Assert.Collection(
            Notes(report),
            note => Assert.StartsWith("It links only with -fcommon", note),
            note => Assert.Matches(
                @"will refuse this, with or without -std=c89:\nplanted.c:\d+:\d+: error: unused parameter", note),
            note => Assert.StartsWith("The sanitizers were not used", note),
            note => Assert.EndsWith("install valgrind.", note),
            note => Assert.StartsWith(Unlinked, note));
    }

    [CFact]
    public void What_cannot_be_built_exits_with_2_and_says_what_to_do()
    {
        const string Main = "int main(void)\n{\n\treturn 0;\n}\n";
        Refuses("there is no .c file in this folder");

        Write("a.c", "int main(void) { return oops; }\n");
        Refuses("a.c:1:25: error: ");

        Write("a.c", Main);
        Write("b.c", "int main(int argc, char **argv)\n{\n\treturn !argv[argc - 1];\n}\n");
        Refuses("main is in a.c and b.c\n  b.c looks most like the interpreter. To test it: montyc test b.c\n");

        Variables["CC"] = "no-such-cc";
        Refuses("CC is no-such-cc, and there is no such command");

        void Refuses(string message)
        {
            Result result = Montyc("test");
            Assert.Equal(("", 2), (result.Output, result.Status));
            Assert.Contains(message, result.Error);
        }
    }
}
