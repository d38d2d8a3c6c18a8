using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>One slip in a known function: it gives one entry, whose first place is that function.</summary>
public class FirstPlaceTests() : CWorkspace("whole.c")
{
    private const string Loop =
        "\tfor (number = 1; getline(&line, &size, file) != -1; number++) /* the reader */\n\t\tsplit();";

    [CTheory]
    [InlineData("a leak in the clean-up", "free_stack", "nop", "\t\tfree(top);\n", "")]
    [InlineData(
        "a push that drops the list", "put_on_top", "pint,pop",
        "\t\tnode->next = top;\n\t\ttop->prev = node;\n\t\ttop = node;", "\t\tput_on_top(node);",
        "static void push(", "static void put_on_top(node_t *node) { top = node; }\nstatic void push(")]
    [InlineData(
        "a node that only two opcodes together lose", "swap", "swap,pop",
        "static char *line;", "static char *line;\nstatic int swapped;",
        "\ttop = second;\n", "\ttop = second;\n\tswapped = 1;\n",
        "\tfree(old);", "\tif (!swapped) free(old);")]
    [InlineData("a freed node that others read", "drop", "pop,add,swap", "\ttop = old->next;\n", "")]
    [InlineData(
        "a helper that cuts the list short", "drop", "pop,add,sub",
        "top->prev = dummy;\n\tfree(old)", "top->next = NULL;\n\tfree(old)")]
    [InlineData("a mode that is not set", "execute", "stack,queue", "is_queue = IS(\"queue\")", "is_queue = 1")]
    [InlineData(
        "the same link left wrong twice", "pop", "pop,add,rotr",
        "\tdrop();\n}", "\t{ node_t *old = top; top = old->next; free(old); }\n}",
        "if (top) top->prev = dummy;", "",
        "for (node = top; node; node = node->next)",
        "for (node = top && top->prev ? top->prev : top; node; node = node->next)")]
    [InlineData(
        "an error helper that does not exit", "fail", "pop",
        "/* the message */\n\tleave(1);", "\n\tif (message[0] != 'c') leave(1);",
        "\tdrop();\n}", "\ttop->n = 0;\n\tdrop();\n}")]
    [InlineData(
        "no exit after a helper that only prints", "pop", "pint,pop",
        "static void fail(", "static void say(char *text) { fprintf(stderr, \"L%d: %s\\n\", number, text); }\n"
            + "static void fail(",
        "fail(\"can't pint, stack empty\", \"\");", "{ say(\"can't pint, stack empty\"); leave(1); }",
        "fail(\"can't pop an empty stack\", \"\");", "say(\"can't pop an empty stack\");\n\ttop->n = 0;")]
    [InlineData("a test turned round", "pchar", "pchar", "top->n < 0 ||", "top->n > 0 ||")]
    [InlineData("a prefix taken for push", "execute", "nop", "IS(\"push\")", "!strncmp(word, \"push\", 4)")]
    [InlineData(
        "a message missing from its own helper", "need_two", "swap",
        "fprintf(stderr, \"L%d: can't %s", "(void)(stderr, \"L%d: can't %s")]
    [InlineData(
        "a message missing from a shared helper", "fail", "pop",
        "\tfprintf(stderr, \"L%d: %s%s", "\tif (message[0] != 'c') fprintf(stderr, \"L%d: %s%s")]
    [InlineData(
        "one of an opcode's two messages missing", "pchar", "pchar",
        "fail(\"can't pchar, stack empty\", \"\");", "leave(1);",
        "fail(\"unknown instruction \", word);",
        "{ fprintf(stderr, \"L%d: unknown instruction %s\\n\", number, word); leave(1); }")]
    [InlineData(
        "a typo in the message for malloc", "no_memory", "nop",
        "fputs(\"Error: malloc failed\\n\", stderr);", "no_memory();",
        "static void fail(", "static void no_memory(void) { fputs(\"Error: mallo\\n\", stderr); }\nstatic void fail(")]
    [InlineData(
        "a check that refuses a minus", "is_number", "nop",
        "static void push(", "static int is_number(const char *s) { return *s != '-'; }\nstatic void push(",
        "if (*end)", "if (*end || !is_number(operand))")]
    [InlineData(
        "a file that never opens", "open_file", "nop",
        "int main(", "static void refuse(void) { fputs(\"Error: no\\n\", stderr); exit(1); }\n"
            + "static void open_file(char *path) { if ((file = fopen(path, \"r\"))) refuse(); }\nint main(",
        "file = argc == 2 ? fopen(argv[1], \"r\") : NULL;", "if (argc == 2) open_file(argv[1]);")]
    [InlineData(
        "arguments that are not counted", "main", "nop",
        "int main(", "static void open_file(char *path) { if (path && (file = fopen(path, \"r\"))) return;\n"
            + "fprintf(stderr, \"Error: Can't open file %s\\n\", path ? path : \"\"); exit(1); }\nint main(",
        "file = argc == 2 ? fopen(argv[1], \"r\") : NULL;", "open_file(argv[1]);")]
    [InlineData(
        "a reader that fails on an empty file", "read_all", "nop",
        Loop, "\tread_all();",
        "int main(", $"static void read_all(void) {{ size_t size = 0;\n{Loop}\n\tif (number == 1) abort(); }}\nint main(")]
    [InlineData(
        "a freed word in a message", "execute", "nop",
        "else if (!IS(\"nop\")) fail(\"unknown instruction \", word);",
        "else if (!IS(\"nop\")) { char *copy = calloc(99, 1); free(copy); fail(copy[0] ? \"?\" : \"? \", word); }")]
    public void A_slip_is_one_entry_in_its_function(string slip, string function, string opcodes, params string[] edits)
    {
        Edit(edits);
        JsonArray entries = Report("--only", opcodes)["failures"]!.AsArray();
        Assert.Equal([(slip, function)], entries.Select(entry => (slip, (string)entry!["location"]!["function"]!)));
    }

    [CTheory]
    [InlineData("\tchar *word = strtok(", "\tchar *word = (line[strcspn(line, \"#\")] = 0) ? NULL : strtok(")]
    [InlineData("word && *word != '#'", "word && !has_mark")]
    [InlineData("strtok(line, \" \\n\")", "strtok(line, \" #\\n\")")]
    public void A_slip_with_the_mark_of_a_comment_is_one_entry_where_lines_are_split(string right, string wrong)
    {
        RunsEveryCase = true;
        Edit(right, wrong);
        Edit("static void split(void)\n{", "static void split(void)\n{\n\tint has_mark = strchr(line, '#') != NULL;");
        JsonNode entry = Assert.Single(Report("--only", "nop,comments")["failures"]!.AsArray())!;
        Assert.Equal("split", (string?)entry["location"]!["function"]);
    }

    [CFact]
    public void What_every_run_leaks_is_not_blamed_on_push_where_only_files_are_tested()
    {
        Edit("\tfree(line);\n", "\tline = NULL;\n");
        JsonNode report = Report(Write("a.m", "push 1\npall\n"), Write("b.m", "push 1\npop\n"));

        Assert.Equal([("memory", "main", "the reader")], Findings(report));
        Assert.DoesNotContain("push", (string?)report["failures"]![0]!["summary"]);
        Assert.Equal(2, (int)report["failed"]!);
    }

    [CFact]
    public void Files_of_an_interpreter_that_executes_no_line_share_its_one_entry()
    {
        Edit("word && *word != '#'", "word && *word == '#'");
        Write("cases/a.m", "foo\n");
        Write("cases/b.m", "push 1\npint\n");
        Assert.Single(Summaries(Report("--cases", "cases")));
    }

    [CFact]
    public void A_file_is_not_blamed_on_a_push_that_it_never_ran()
    {
        Edit("malloc(sizeof *node)", "malloc(sizeof node)", "IS(\"stack\") || IS(\"queue\")", "IS(\"stack\")");
        Write("cases/a.m", "queue\npush 1\npall\n");
        JsonNode report = Report("--cases", "cases", "--only", "queue");
        Assert.StartsWith("queue is not", Summaries(report).ElementAt((int)report["files"]![0]!["entry"]! - 1));
    }

    [CFact]
    public void A_guess_says_so_and_names_all_that_ran_for_the_line_in_order()
    {
        Edit("execute(word, strtok(", "execute(strcmp(word, \"sub\") ? word : \"add\", strtok(");
        Assert.Contains(
            "That is a guess. For line 3, these ran: split, execute, compute, need_two, drop.\n",
            Text(Write("a.m", "push 5\npush 3\nsub\npall\n")));
    }

    [CFact]
    public void A_guess_with_many_functions_still_fits_a_screen()
    {
        string[] names = [.. Enumerable.Range(1, 9).Select(number => $"a_helper_with_a_long_name_{number}")];
        Edit(
            "static void rotl(",
            string.Concat(names.Select(name => $"static void {name}(void) {{}}\n")) + "static void rotl(",
            "\tfirst->prev = bottom();",
            $"\t{string.Concat(names.Select(name => $"{name}();"))}\n"
                + "\tif (top->next->next && top->next->next->next) return;\n\tfirst->prev = bottom();");
        string[] screen = FirstEntryOnScreen("--only", "rotl");

        Assert.Matches(@"these ran: split, execute, rotl,\s+a_helper.*\.\.\.", string.Concat(screen));
        Assert.InRange(screen.Length, 1, 24);
    }

    [CFact]
    public void A_newline_that_stays_in_the_word_comes_before_a_leak()
    {
        Edit("strtok(line, \" \\n\")", "strtok(line, \" \")", "\t\tfree(top);\n", "");
        Assert.StartsWith("With a newline right after", (string?)Report("--only", "nop")["failures"]![0]!["summary"]);
    }

    [CFact]
    public void A_leak_of_every_node_and_a_bad_operand_that_gets_by_are_two_entries()
    {
        RunsEveryCase = true;
        Edit("\t\tfree(top);\n", "", "if (*end)", "if (end == operand || !operand)");
        Assert.Equal(
            ["memory", "missed-error"],
            Report("--only", "nop")["failures"]!.AsArray().Select(entry => (string?)entry!["kind"]));
    }
}
