using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>With no options, memory is checked on every path that a case takes, and the report claims no more.</summary>
public class EveryPathTests() : CWorkspace("whole.c")
{
    // A function's name, the text that its call goes before, and when it is called.
    private static readonly (string Name, string Before, string Condition)[] Paths =
    [
        ("no_argument", "\tfile = argc", "argc == 1"),
        ("a_comment", "\tif (word && *word != '#')", "word && *word == '#'"),
        ("no_operand", "\tif (*end)", "!operand"),
        ("one_value", "\tif (top && top->next)", "top && !top->next"),
        ("a_negative_character", "\tif (top->n < 0 ||", "top->n < 0"),
        ("no_memory", "\tif (!node) {", "!node"),
    ];

    [CFact("valgrind")]
    public void An_unset_read_is_found_on_each_path()
    {
        AllowValgrind();
        PlantOn(Paths, "int e[8]; if (e[3] == 12345) fflush(stdout);");
        JsonNode report = ReportOfProcess("--only", "swap,pchar,comments");

        Assert.Equal(Paths.Select(path => path.Name).Order(), Findings(report).Select(each => each.Function).Order());
        Assert.Equal((0, "wrong"), ((int)report["skipped"]!, MemoryRow(report)));
    }

    [CFact]
    public void A_leak_is_found_on_each_path()
    {
        // After malloc has failed, no leak is judged.
        RunsEveryCase = true;
        PlantOn(Paths[..^1], "static void *volatile kept; if (!kept) kept = malloc(8);");
        string summaries = string.Concat(Summaries(Report("--only", "swap,pchar,comments")));
        Assert.All(Paths[..^1], path => Assert.Contains($"allocated in {path.Name} ", summaries));
    }

    [CFact("valgrind")]
    public void A_path_that_only_skips_code_is_new_too()
    {
        AllowValgrind();
        Edit("\tnode->n =", "\t{ int e[1]; if (value != 328) e[0] = 1; if (e[0] == 12345) exit(9); }\n\tnode->n =");
        Assert.Contains("a local variable of make", Assert.Single(Summaries(ReportOfProcess("--only", "nop"))));
    }

    [CFact("valgrind")]
    public void Where_the_harness_cannot_look_for_leaks_valgrinds_word_counts()
    {
        AllowValgrind();
        Edit("/* too short */\n\tleave(1);", "\n\tfflush(stdout);\n\t_Exit(1);");
        JsonNode report = ReportOfProcess("--only", "swap");

        Assert.Matches("in need_two .* needs fclose; the line from getline", Assert.Single(Summaries(report)));
        Assert.Equal("wrong", MemoryRow(report));
    }

    [CTheory("valgrind")]
    [InlineData(true, "passed right clean", "right")]
    [InlineData(false, "passed right unchecked", "unchecked")]
    public void Sound_memory_is_right_only_with_valgrind(bool hasValgrind, string facts, string row)
    {
        if (hasValgrind) AllowValgrind();
        Plant("");
        Write("cases/a.m", "push 1\npall\n");
        Result result = Montyc([.. Quick, "--only", "nop", "--cases", "cases", "--format", "json"]);
        JsonNode report = JsonNode.Parse(result.Output)!;

        Assert.Equal((0, facts, row), (result.Status, Facts(report).Single(), MemoryRow(report)));
        Assert.Equal(hasValgrind ? 0 : 1, report["notes"]!.AsArray().Count);
    }

    [CFact]
    public void The_row_is_wrong_beside_any_entry_for_memory()
    {
        Edit("top = old->next;", "top = old->next; old[1].n = 0;");
        Assert.Equal("wrong", MemoryRow(Report("--only", "pop")));
    }

    private void PlantOn((string Name, string Before, string Condition)[] paths, string slip)
    {
        foreach ((string name, string before, string condition) in paths)
        {
            Edit(
                before, $"\tif ({condition}) {name}();\n{before}",
                "static void free_stack(", $"static void {name}(void) {{ {slip} }}\nstatic void free_stack(");
        }
    }
}
