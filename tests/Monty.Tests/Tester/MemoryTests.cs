using System.Text.Json.Nodes;
using Monty.Tester.Judging;
using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tests.Tester;

/// <summary>How <c>montyc test</c> tells of memory that was never set, and how to see a crash again.</summary>
public class MemoryTests() : CWorkspace("whole.c")
{
    [CTheory("valgrind")]
    [InlineData("\tnode->next = NULL;\n", "", "make", "allocation", "memory allocated in make (whole.c:")]
    [InlineData("\tint a, b;", "\tint a, b, c[1];\n\tif (top) top->n += c[0];", "compute", "unset-variable", "variable")]
    public void Memory_that_was_never_set_is_one_entry_at_its_origin(
        string right, string wrong, string function, string kind, string words)
    {
        AllowValgrind();
        Edit(right, wrong);
        JsonNode entry = Assert.Single(ReportOfProcess("--only", "add")["failures"]!.AsArray())!;

        Assert.Single(entry["symptoms"]!.AsArray());
        Assert.Equal((function, kind), ((string?)entry["location"]!["function"], (string?)entry["location"]!["kind"]));
        Assert.Contains(words, (string?)entry["summary"]);
        Assert.Contains("never set", (string?)entry["summary"]);
        Assert.Contains("uninitialised value", Again(entry));
    }

    [CFact]
    public void Without_valgrind_it_is_still_one_entry_and_the_only_note_suggests_valgrind()
    {
        Edit("\tnode->next = NULL;\n", "");
        JsonNode report = Report("--only", "add,swap");

        Assert.Single(report["failures"]!.AsArray());
        Assert.Equal(Valgrind.MissingNote, (string?)Assert.Single(report["notes"]!.AsArray()));
    }

    [CFact("gdb")]
    public void The_commands_of_an_entry_stop_gdb_at_a_bad_access_that_a_plain_build_survives()
    {
        Write("it's mine/whole.c", Source.Replace("top = old->next;", "top = old->next; old[1].n = 0;"));
        JsonNode entry = ReportOfProcess(OneProgram, "it's mine")["failures"]![0]!;

        Assert.Matches(@"(?s)heap-buffer-overflow.*\n#\d+ .* in drop \(\) at it's mine/whole.c:", Again(entry));
    }

    [CFact("gdb")]
    public void A_pointer_to_a_local_of_a_function_that_has_returned_fails_and_can_be_seen_again()
    {
        Edit(
            "static void pop(", "static int *one(void) { int local = 1, *to = &local; return to; }\nstatic void pop(",
            "\tdrop();\n}", "\tif (*one() != 12345) drop();\n}");
        JsonNode entry = ReportOfProcess(OneProgram)["failures"]![0]!;

        Assert.Contains("'local', which has 4 bytes, after its function has returned", (string?)entry["summary"]);
        Assert.Contains("stack-use-after-return", Again(entry));
    }

    [CFact("gdb")]
    public void So_they_do_where_only_UBSan_sees_it()
    {
        Edit("top = old->next;", "top = old->next;\n\t{ static struct { int one[1], two; } pair; pair.one[!!old] = 1; }");
        JsonNode entry = ReportOfProcess(OneProgram)["failures"]![0]!;

        Assert.Contains("UBSan found", (string?)entry["summary"]);
        Assert.Matches(@"(?s)index 1 out of bounds.*\n#\d+ .* in drop \(\) at whole.c:", Again(entry));
    }

    [Fact]
    public void A_hang_after_malloc_has_failed_is_no_wrong_status()
    {
        var hung = new Outcome("", Comparison.MallocFailed, -1, Ending.TimedOut) { FailedCall = new("push") };
        Assert.Equal(SymptomKind.MallocFailure, Assert.Single(Comparison.Of(new("push 1"), new("", "", 0), hung)).Kind);
    }

    private string Again(JsonNode entry) =>
        Shell($"exec 2>&1\n{string.Join('\n', entry["reproduce"]!.AsArray().Select(line => (string?)line))}").Output;
}
