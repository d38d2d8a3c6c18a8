using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>valgrind is used unasked, and a read of what was never set fails even where the result is right.</summary>
public class UnsetMemoryTests() : CWorkspace("whole.c")
{
    [CTheory("valgrind")]
    [InlineData("--only nop", @"\(an empty file\)")]
    [InlineData("a.m", @"1 \| push 1")]
    public void An_unset_pointer_for_getline_gets_its_line_of_C_and_a_short_program(string arguments, string program)
    {
        AllowValgrind();
        Edit(
            "\tsize_t size = 0;", "\tsize_t size = 0;\n\tchar *own;",
            "getline(&line, &size, file) != -1", "(length = getline(&own, &size, file), line = own, length) != -1",
            "static char *line;", "static char *line;\nstatic long length;");
        Write("a.m", "push 1\npush 2\nswap\nadd\npall\n");
        Assert.Matches(
            @$"whole.c:\d+: for \(number = 1; \(length = getline.*\n(.*a.m.\n)?\n +{program}\n",
            Montyc([.. Quick, .. arguments.Split(' ')]).Output);
    }

    [CFact("valgrind")]
    public void A_read_that_passing_programs_have_too_is_not_blamed_for_other_failures()
    {
        AllowValgrind();
        Edit(
            "\tsize_t size = 0;", "\tsize_t size = 0;\n\tint e[8];\n\tif (e[3] == 12345) return 9;",
            "\tlast->next = top;", "\tlast->next->next = top;");
        JsonNode report = ReportOfProcess("--only", "rotr");

        Assert.Equal(
            [("crashed", "rotr"), ("memory", "main")], Findings(report).Select(each => (each.Kind, each.Function)));
        Assert.Equal([false, true], Summaries(report).Select(summary => summary.Contains("never set")));
    }

    [CFact("valgrind")]
    public void What_an_unset_pointer_leads_to_is_no_second_entry()
    {
        AllowValgrind();
        Edit("\tlast = bottom();\n", "");
        JsonNode report = ReportOfProcess(Write("a.m", "push 1\npush 2\npush 3\nswap\nrotr\npall\n"));
        Assert.Contains("a local variable of rotr", Assert.Single(Summaries(report)));
    }

    [CFact("valgrind")]
    public void An_unset_pointer_is_named_though_it_makes_pall_print_for_ever()
    {
        AllowValgrind();
        Edit("\tsecond = first->next;\n", "");
        Assert.Contains("a local variable of swap", Assert.Single(Summaries(ReportOfProcess("--only", "swap"))));
    }

    // With 0 on top, the result is right all the same.
    [CFact("valgrind")]
    public void A_read_that_has_spoilt_a_result_stays_a_suspect_after_a_run_that_it_did_not_spoil()
    {
        AllowValgrind();
        Edit("\tb = top->n;\n", "\t{ int e[8]; b = e[3] == 12345 ? 0 : 2 * top->n; }\n");
        Assert.Contains("never set", Assert.Single(Summaries(ReportOfProcess("--only", "add,div,mul"))));
    }

    // pchar's way of writing fails only in the harness, whose standard output is a file.
    [CFact("valgrind")]
    public void Each_file_has_its_own_facts_whatever_the_options_of_the_users_valgrind()
    {
        AllowValgrind();
        Edit(
            "printf(\"%d\\n\", top->n);", "{ int e[8]; printf(\"%d%s\\n\", top->n, e[3] == 12345 ? \"!\" : \"\"); }",
            "printf(\"%c\\n\", top->n);",
            "{ FILE *out; fflush(stdout); out = fopen(\"/dev/stdout\", \"w\");"
                + " fprintf(out, \"%c\\n\", top->n); fclose(out); }",
            "\tfree(old);\n", "");
        Write(".valgrindrc", "--undef-value-errors=no\n");
        Variables["VALGRIND_OPTS"] = "--undef-value-errors=no --error-exitcode=7";
        JsonNode report = ReportOfProcess(
            Write("a.m", "push 65\npall\npchar\n"), Write("b.m", "push 65\npint\n"), Write("c.m", "push 1\npall\n"),
            Write("d.m", "push 1\npop\n"));

        Assert.Equal(
            ["passed right unchecked", "failed right faulty", "passed right clean", "failed right faulty"], Facts(report));
        Assert.Equal(["pop", "pint"], Findings(report).Select(each => each.Function));
    }

    [CFact("valgrind")]
    public void A_file_is_faulty_if_its_entry_says_never_set_and_has_another_entry_if_it_is_clean()
    {
        AllowValgrind();
        Edit(
            "a - b", "b - a",
            "\tb = top->n;\n", "\tb = top->n;\n\tif (*opcode == 'a') { int e[8]; b += 1 + (e[3] & 8); }\n");
        JsonNode report = ReportOfProcess(
            Write("a.m", "push 5\npush 1\nadd\npall\n"), Write("b.m", "push 5\npush 1\nsub\npall\n"));

        Assert.Equal(["failed wrong faulty", "failed wrong clean"], Facts(report));
        Assert.Equal([true, false], Summaries(report).Select(summary => summary.Contains("never set")));
    }
}
