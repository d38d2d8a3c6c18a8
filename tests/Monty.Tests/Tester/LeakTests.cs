using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Monty.Tests.Tester;

/// <summary>With no options, all that is not released at exit fails, in one entry with a row for each exit.</summary>
public class LeakTests() : CWorkspace("whole.c")
{
    private const string LeavesAtEnd = "\tleave(0);\n\treturn 0;", LeavesAtError = "/* the message */\n\tleave(1);";

    [CTheory]
    [InlineData("\tfclose(file);\n", "", "the file from fopen in main (whole.c:")]
    [InlineData("\tfree(line);\n", "", "the line from getline needs free.")]
    [InlineData("\tfree_stack();\n", "", "the stack's nodes need free.")]
    [InlineData("\tfree(line);\n", "\tfree(line);\n\tline = strndup(\"ab\", 1);\n", "what is allocated in leave (")]
    [InlineData("\tfclose(file);\n", "\tfclose(file);\n\tfile = fdopen(0, \"r\");\n", "the file from fopen in leave (")]
    [InlineData("\tfree(line);\n", "\tfree(line);\n\tline = realpath(\".\", NULL);\n", "what is allocated in leave (")]
    public void What_is_still_reachable_fails_whichever_function_gave_it(string right, string wrong, string words)
    {
        Edit(right, wrong, "_POSIX_C_SOURCE 200809L", "_XOPEN_SOURCE 700");
        JsonNode report = Report(OneProgram);

        Assert.Equal(["failed right faulty"], Facts(report));
        Assert.Equal([("memory", "leave", "the exit")], Findings(report));
        Assert.Contains(words, Summaries(report).Single());
    }

    [CTheory("gcc", "clang", "valgrind")]
    [InlineData("gcc")]
    [InlineData("clang")]
    public void What_the_C_library_keeps_for_itself_is_not_the_students(string compiler)
    {
        Edit(
            "#include <stdio.h>", "#include <locale.h>\n#include <stdio.h>\n#include <time.h>",
            "\tsize_t size = 0;\n",
            "\tsize_t size = 0;\n\ttime_t now = 0;\n\tsetlocale(LC_ALL, \"C.UTF-8\");\n\tlocaltime(&now);\n"
                + "\tsetenv(\"A\", \"b\", 1);\n\tgetchar();\n");
        AllowValgrind();
        Variables["CC"] = compiler;
        Assert.Equal(["passed right clean"], Facts(ReportOfProcess(OneProgram)));
    }

    [CFact]
    public void One_who_frees_nothing_gets_one_entry_and_sees_that_every_result_is_right()
    {
        Edit(
            LeavesAtEnd, "\treturn 0;",
            LeavesAtError, "\n\texit(1);",
            "/* too short */\n\tleave(1);", "\n\texit(1);",
            "fail(\"can't pop an empty stack\", \"\");",
            "{ fprintf(stderr, \"L%d: can't pop an empty stack\\n\", number); exit(1); }");
        string text = Text("--only", "pop,swap");

        const string FileAndLine = @"the file from fopen in main \S+ needs fclose; the line from getline needs free";
        Assert.Matches(
            @$"1\. When it exits in main \S+, fail \S+ and need_two \S+, not all is released: {FileAndLine}; the stack's "
                + @$"nodes need free\.\n   When it exits in pop \S+, not all is released: {FileAndLine}\.\n"
                + @"   3 exits leave the same, so one function could release it all\.\n   Exited at main",
            text);
        Assert.Equal(["memory"], Regex.Matches(text, @"(\w+) +(wrong|waiting)").Select(row => row.Groups[1].Value));
        Assert.Matches(@"Every result is right\. Only its memory fails\.\n\d+ passed, \d+ failed, in 1 entry", text);
    }

    [CFact]
    public void Each_exit_is_a_symptom_with_just_what_it_leaves_after_what_a_user_sees()
    {
        Edit(
            LeavesAtEnd, "\tfree_stack();\n\tfree(line);\n\treturn 0;",
            LeavesAtError, "\n\tfree(line);\n\tfclose(file);\n\texit(1); /* the error's exit */",
            "a - b", "b - a");
        JsonNode report = Report("--only", "sub");

        Assert.Equal(
            [("wrong-output", "compute"), ("memory", "main"), ("memory", "fail")],
            Findings(report).Select(each => (each.Kind, each.Function)));
        Assert.Equal("the error's exit", Findings(report).Last().Comment);
        Assert.Equal(
            [true, false],
            report["failures"]![1]!["symptoms"]!.AsArray().Select(exit => $"{exit!["summary"]}".Contains("fclose")));
    }

    [CTheory("gcc", "clang")]
    [InlineData("gcc")]
    [InlineData("clang")]
    public void Each_return_of_main_is_an_exit_and_the_line_is_named_once_though_getline_grows_it(string compiler)
    {
        Variables["CC"] = compiler;
        Edit(
            "\tsize_t size = 0;\n", "\tsize_t size = 6;\n\tif (!(line = malloc(size))) size = 0;\n",
            "\t\treturn 1;", "\t\treturn 1; /* the early return */",
            LeavesAtEnd, "\tfree_stack();\n\treturn 0; /* the last return */");
        JsonNode report = ReportOfProcess("--only", "nop");

        Assert.Equal(["the last return", "the early return"], Findings(report).Select(each => each.Comment));
        Assert.Matches(
            @"^When[^;]*needs fclose; the line from getline needs free\. When[^;]*: what is allocated in main \S+ needs free\.$",
            Summaries(report).Single());
    }

    [CFact]
    public void An_exit_that_is_also_taken_after_fopen_has_failed_is_not_told_to_close_the_file_blindly()
    {
        Edit("\tfclose(file);\n", "", "\t\treturn 1;", "\t\tleave(1);");
        Assert.EndsWith("needs fclose, if it is open.", Summaries(Report("--only", "nop")).Single());
    }

    [CFact]
    public void A_node_that_is_made_before_the_operand_is_refused_was_dropped_in_push()
    {
        Edit(
            "static int number,", "static int has_failed, number,",
            "\tif (*end)\n\t\tfail(\"usage: push integer\", \"\");\n\tnode = make((int)value);",
            "\tnode = make((int)value);\n\tif (*end) {\n\t\tfprintf(stderr, \"L%d: usage: push integer\\n\", number);\n"
                + "\t\thas_failed = 1;\n\t\treturn;\n\t}",
            "number = 1; getline", "number = 1; !has_failed && getline",
            LeavesAtEnd, "\tfree_stack();\n\tfree(line);\n\tfclose(file);\n\treturn has_failed;");
        JsonNode report = Report("--only", "nop");

        Assert.Equal([("memory", "make", "the allocation")], Findings(report));
        Assert.StartsWith("At push with no operand", Summaries(report).Single());
    }

    [CFact]
    public void What_only_a_function_that_has_returned_held_is_not_the_exits()
    {
        Edit(
            "\tfor (number = 1; getline(&line, &size, file) != -1; number++) /* the reader */\n\t\tsplit();",
            "\tread_all(size);",
            "int main(",
            "static void read_all(size_t size)\n{\n\tchar *own = NULL;\n"
                + "\tfor (number = 1; getline(&own, &size, file) != -1; number++) { line = own; split(); line = NULL; }\n"
                + "}\nint main(");
        JsonNode report = Report(OneProgram);

        Assert.Equal("read_all", Findings(report).Single().Function);
        Assert.Contains("the line from getline needs free before the last pointer", Summaries(report).Single());
    }

    [CFact]
    public void A_node_that_is_dropped_on_the_way_keeps_its_entry_beside_that_of_the_way_out()
    {
        Edit("\tif (top) top->prev = dummy;\n\tfree(old);\n", "\tif (top) top->prev = dummy;\n", "\tfree_stack();\n", "");
        JsonNode report = Report("--only", "pop");

        Assert.Equal(["pop", "leave"], Findings(report).Select(each => each.Function));
        Assert.StartsWith("At pop on line", Summaries(report).First());
    }

    [CFact]
    public void A_variable_that_still_points_to_a_dropped_node_makes_no_second_entry()
    {
        Edit("\tnode_t *old = top;\n", "\tstatic node_t *old;\n\told = top;\n", "\tfree(old);\n", "");
        Assert.Equal(["memory"], Findings(Report("--only", "pop")).Select(each => each.Kind));
    }

    [CFact]
    public void What_the_end_drops_is_still_named_at_an_exit_that_leaves_it()
    {
        Edit(
            LeavesAtEnd, "\ttop = NULL;\n\tline = NULL;\n" + LeavesAtEnd,
            LeavesAtError, "\n\tfclose(file);\n\texit(1);");
        Assert.EndsWith("getline needs free; the stack's nodes need free.", Summaries(Report("--only", "nop")).Last());
    }

    [CFact]
    public void A_long_listing_does_not_crowd_a_leak_out_of_the_log()
    {
        Edit("\tfclose(file);\n", "");
        string program = string.Concat(Enumerable.Repeat("push 1\n", 250).Concat(Enumerable.Repeat("pall\n", 250)));
        Assert.Equal([("memory", "leave", "the exit")], Findings(Report(Write("a.m", program))));
    }

    [CTheory("valgrind")]
    [InlineData("", "--valgrind", "failed right faulty")]
    [InlineData("-no-pie -fsanitize=address", "--all", "passed right unchecked")]
    public void A_command_that_leaves_its_file_open_is_never_clean(string flags, string option, string facts)
    {
        AllowValgrind();
        Edit("\tfclose(file);\n", "");
        Assert.Equal(0, Shell($"cc -g -gdwarf-4 {flags} whole.c").Status);
        Assert.Equal([facts], Facts(ReportOfProcess(OneProgram, option, "--", "./a.out")));
    }

    [CFact]
    public void A_leak_before_a_grey_case_earns_no_right_result()
    {
        Edit("\tfree(old);\n", "");
        JsonNode report = Report(
            Write("a.m", "push 1\npop\npush 2147483648\npall\n"), Write("b.m", "push 1\npush 2147483648\npall\n"));
        Assert.Equal(["failed null faulty", "skipped null unchecked"], Facts(report));
    }
}
