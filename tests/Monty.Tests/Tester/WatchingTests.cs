using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>What <c>montyc test</c> sees inside an interpreter that it built: the list, and the calls.</summary>
public class WatchingTests() : CWorkspace("whole.c")
{
    private static readonly string[] Known = ["--only", "push,pall,pop,swap,rotl,rotr"];

    [CTheory]
    [InlineData("")]
    [InlineData("-DDUMMY_HEAD")]
    [InlineData("-DSTATIC_HEAD")]
    [InlineData("-DTOP_AT_END")]
    public void A_sound_design_gets_no_entry_and_no_note(string macros)
    {
        Plant(macros);
        JsonNode report = Report([.. Known, "--strict-memory"]);

        Assert.Equal((0, 0), ((int)report["failed"]!, (int)report["skipped"]!));
        Assert.Empty(Notes(report));
    }

    [CFact]
    public void Neither_a_peek_at_each_line_nor_a_destructor_that_cleans_up_misleads_the_harness()
    {
        RunsEveryCase = true;
        Edit(
            "getline(&line,", "ungetc(fgetc(file), file) != EOF && getline(&line,",
            "\tfree(line);\n", "",
            "static void leave(",
            "__attribute__((destructor)) static void clean(void) { free(line); }\nstatic void leave(");
        Write("cases/twins.m", "push 5\n\npush 5\npush 5\n\npop\npop\npall\n");
        Assert.Empty(Findings(Report("--only", "pop", "--strict-memory", "--cases", "cases")));
    }

    [CTheory]
    [InlineData("top->prev = node;", "", "push never sets the old top's upward link")]
    [InlineData("top->prev = node;", "node->prev = (node_t *)(size_t)number;", "Links were not checked")]
    public void A_list_whose_links_cannot_be_checked_passes_with_one_note(string usual, string own, string note)
    {
        Edit(usual, own);
        JsonNode report = Report("--only", "pop", "--strict-memory");

        Assert.Equal(0, (int)report["failed"]!);
        Assert.StartsWith(note, Assert.Single(Notes(report)));
    }

    [CFact]
    public void A_top_that_keeps_the_bottom_in_its_prev_is_not_taken_for_a_dummy_head()
    {
        Edit("\t\tsplit();", "\t{ split(); if (top) top->prev = bottom(); }");
        JsonNode report = Report([.. Known, "--strict-memory"]);

        Assert.Equal(0, (int)report["failed"]!);
        Assert.StartsWith("Links were not checked", Assert.Single(Notes(report)));
    }

    [CFact]
    public void A_file_that_follows_a_wrong_link_fails_though_a_repair_would_cure_it()
    {
        Plant("-DTOP_AT_END");
        Edit("if (first->next) first->next->prev = first;", "", "if (top) top->prev = dummy;", "");
        Write("a.m", "push 1\npush 2\npush 3\npush 4\npop\nswap\nrotr\npall\n");
        JsonNode report = Report("a.m");

        Assert.Equal("failed", (string?)report["files"]![0]!["verdict"]);
        Assert.StartsWith("After swap on line 4, the upward link of", (string?)report["failures"]![0]!["summary"]);
    }

    [CTheory]
    [InlineData("prev", "next")]
    [InlineData("next", "prev")]
    public void A_link_is_named_as_the_C_names_it(string upward, string downward)
    {
        // With both of its structs, which one is meant cannot be read, and no field is named.
        Edit("typedef struct node { int n; struct node *next, *prev; } node_t;", "", "if (top) top->prev = dummy;", "");
        Write("whole.c", Source.Replace("prev", "UP_").Replace("next", downward).Replace("UP_", upward));
        Assert.Contains($"the upward link ({upward}) of the top node", Assert.Single(Notes(Report(OneProgram))));
    }

    [CFact]
    public void A_flood_of_output_is_ended_and_the_next_case_still_runs()
    {
        Edit("\tfirst->next = NULL;", "\tfor (;;) puts(\"again\");");
        JsonNode report = Report(Write("a.m", "push 1\npush 2\nrotl\n"), Write("b.m", "push 1\npush 2\nrotr\npall\n"));

        Assert.Equal([("too-much-output", "rotl")], Findings(report).Select(each => (each.Kind, each.Function)));
        Assert.Equal("passed", (string?)report["files"]![1]!["verdict"]);
    }

    // The loop has no end, so the verdict is the same however fast or busy the machine is.
    [CFact]
    public void An_endless_loop_is_ended()
    {
        Edit("\tfirst->next = NULL;", "\tfor (;;) continue;");
        Result result = Montyc("test", Write("a.m", "push 1\npush 2\nrotl\n"), "--timeout", "0.5", "--format", "json");
        Assert.Equal((1, "hung"), (result.Status, (string?)JsonNode.Parse(result.Output)!["failures"]![0]!["kind"]));
    }

    [CFact]
    public void A_wrong_link_is_one_entry_with_a_picture_whatever_follows_from_it()
    {
        RunsEveryCase = true;
        Edit("if (first->next) first->next->prev = first;", "");
        string text = Text(Known);

        Assert.Contains("in 1 entry", text);
        Assert.Contains("After swap on line 4, the upward link of the third node is wrong: it points to 34,", text);
        Assert.Contains("   top -> [34] <-> [3] --> [119]\n            ^----------------' up\n", text);
        Assert.Contains("Look in swap (whole.c:", text);
        Assert.Equal(text, Text(Known));
    }

    [CFact]
    public void A_wrong_link_that_nothing_reads_is_a_note_unless_memory_is_judged()
    {
        Edit("if (top) top->prev = dummy;", "");
        JsonNode report = Report("--only", "push,pop"), strict = Report("--only", "push,pop", "--strict-memory");

        Assert.Equal(0, (int)report["failed"]!);
        Assert.Matches(@"^After pop on line \d, the upward link of the top node is wrong", Assert.Single(Notes(report)));
        Assert.True(Assert.Single(Findings(strict)) is ("wrong-link", "pop" or "drop", _));
    }

    [CFact]
    public void The_path_of_the_built_file_is_the_same_in_every_report()
    {
        Write("main.c", Source.Replace(@"monty file\n"", argv[1]", @"%s\n"", argv[argc == 2]"));
        Assert.Equal("USAGE: TEMP/monty.exe\n", (string?)Report("--only", "pop")["failures"]![0]!["actual"]!["stderr"]);
    }

    [CTheory]
    [InlineData("fprintf(stderr, \"L%d: %s%s", "printf(\"L%d: %s%s", "printed-at", "fail", "the message")]
    [InlineData("exit(status);", "exit(0 * status);", "exited-at", "leave", "the exit")]
    [InlineData("pop an empty stack", "pop, stack empty", "ran-for-line", "pop", "{")]
    [InlineData("number++)", "number += *line != '\\n')", "ran-for-line", "main", "the reader")]
    [InlineData("need_two(\"swap\");", "if (!top || !top->next) return;", "ran-for-line", "swap", "{")]
    public void A_place_is_labelled_as_what_it_is(
        string right, string wrong, string kind, string function, string comment)
    {
        Edit(right, wrong);
        JsonNode report = Report("--only", "push,pall,pop,swap");

        Assert.Equal((function, comment), Assert.Single(Findings(report).Select(each => (each.Function, each.Comment))));
        Assert.Equal(kind, (string?)report["failures"]![0]!["location"]!["kind"]);
    }
}
