using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Monty.Tests.Tester;

/// <summary>With no options, all that is not released at exit fails, in one entry for each kind of way out.</summary>
public class LeakTests() : CWorkspace("whole.c")
{
    private const string LeavesAtEnd = "\tleave(0);\n\treturn 0;", LeavesAtError = "/* the message */\n\tleave(1);";

    [CTheory]
    [InlineData("\tfclose(file);\n", "", "the file opened in main")]
    [InlineData("\tfree(line);\n", "", "what is allocated in main")]
    [InlineData("\tfree_stack();\n", "", "what is allocated in make")]
    [InlineData("\tfree(line);\n", "\tfree(line);\n\tline = strndup(\"ab\", 1);\n", "what is allocated in leave")]
    [InlineData("\tfclose(file);\n", "\tfclose(file);\n\tfdopen(0, \"r\");\n", "the file opened in leave")]
    [InlineData("\tfree(line);\n", "\tfree(line);\n\tline = realpath(\".\", NULL);\n", "what is allocated in leave")]
    public void What_is_still_reachable_fails_whichever_function_gave_it(string right, string wrong, string words)
    {
        Edit(right, wrong, "_POSIX_C_SOURCE 200809L", "_XOPEN_SOURCE 700");
        JsonNode report = Report(OneProgram);

        Assert.Equal(["failed right faulty"], Facts(report));
        Assert.Equal([("memory", "leave", "the exit")], Findings(report));
        Assert.Contains($"{words} (whole.c:", Summaries(report).Single());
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

        Assert.Matches(
            @"1\. When it exits in main \S+, not all is released: the file opened in main \S+ needs fclose; what is "
                + @"allocated in make \S+ needs free; what is allocated in main \S+ needs free\. So it is when it exits "
                + @"in fail \S+, need_two \S+ and pop \S+\.\n   Exited at main",
            text);
        Assert.Equal(["memory"], Regex.Matches(text, @"(\w+) +(wrong|waiting)").Select(row => row.Groups[1].Value));
        Assert.Matches(@"Every result is right\. Only its memory fails\.\n\d+ passed, \d+ failed, in 1 entry", text);
    }

    [CFact]
    public void Ways_out_that_leave_different_things_are_entries_of_their_own_after_what_a_user_sees()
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
        Assert.Equal([false, true, false], Summaries(report).Select(summary => summary.Contains("fclose")));
    }

    [CFact]
    public void What_a_function_that_has_returned_held_at_the_end_of_the_file_is_left_by_the_way_out()
    {
        Edit(
            "\tfor (number = 1; getline(&line, &size, file) != -1; number++) /* the reader */\n\t\tsplit();",
            "\tread_all(size);",
            "int main(",
            "static void read_all(size_t size)\n{\n\tchar *own = NULL;\n"
                + "\tfor (number = 1; getline(&own, &size, file) != -1; number++) { line = own; split(); line = NULL; }\n"
                + "}\nint main(");
        Assert.Equal([("memory", "leave", "the exit")], Findings(Report(OneProgram)));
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
