using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Monty.Tests.Tester;

/// <summary>How <c>montyc test</c> finds C files and builds them, and what it says of the course's line.</summary>
public class BuildTests() : CWorkspace("whole.c")
{
    private const string Posix = "#define _POSIX_C_SOURCE 200809L";

    [CFact]
    public void Sources_are_found_in_a_subfolder_with_headers_beside_it_and_not_with_a_scratch_main()
    {
        Write("src/main.c", Source.Replace(Posix, "#include \"monty.h\""));
        Write("include/monty.h", Posix + "\n");
        Write("0-main.c", "int main(void)\n{\n\treturn 0;\n}\n");
        JsonNode report = Report(OneProgram);

        Assert.Equal(("src/main.c", 0), ((string?)report["command"]!.AsArray().Single(), (int)report["failed"]!));
        Assert.Equal((false, 0), ((bool)report["courseLine"]!["accepts"]!, Notes(report).Count()));
    }

    [CFact]
    public void A_main_in_the_folder_itself_comes_before_an_old_copy_below_it()
    {
        Write("interpreter.c", Source);
        Write("old/main.c", Source);
        Assert.Equal("interpreter.c", (string?)Report(OneProgram)["command"]!.AsArray().Single());
    }

    [CFact]
    public void A_folder_of_submissions_is_refused_and_each_is_named()
    {
        Write("all/a da/main.c", Source);
        Write("all/ben/src/monty.c", Source);
        Write("all/ben/src/old/monty.c", Source);
        Assert.Equal(
            new Result(
                "",
                "Error: Can't build the interpreter: all holds 2 programs, in all/a da and all/ben/src\n"
                + "  Test one at a time, as in: montyc test 'all/a da'\n",
                2),
            Montyc("test", "all"));
    }

    [CFact]
    public void C_that_does_not_compile_still_gets_a_report_with_the_compilers_words()
    {
        Write("main.c", "int main(void) { return oops; }\n");
        Result json = Montyc("test", "--format", "json"), junit = Montyc("test", "--format", "junit");
        JsonNode report = JsonNode.Parse(json.Output)!;

        Assert.Equal((2, 2), (json.Status, junit.Status));
        Assert.Equal((0, false), ((int)report["passed"]!, (bool)report["courseLine"]!["accepts"]!));
        Assert.Contains("main.c:1:25: error: ", report["error"]!["details"]!.ToString());
        Assert.Contains("main.c:1:25: error: ", XElement.Parse(junit.Output).Descendants("error").Single().Value);
    }

    [CFact("jq", "valgrind")]
    public void The_manuals_recipe_grades_a_class()
    {
        AllowValgrind();
        string manual = File.ReadAllText(Repository.PathOf("docs/testing-an-interpreter.md"));
        string[] blocks = manual.Split("## Grading a class")[1].Split("```");
        (string recipe, string table) = (blocks[1]["sh".Length..], blocks[3].TrimStart('\n'));
        Write("cases/sub.m", "push 5\r\npush 3\r\nsub\r\npall\r\n");
        Write("cases/push.m", "push 5\npall\n");
        Write("class/ada/main.c", Source);
        Write("class/ben b/main.c", Source.Replace("a - b", "b - a"));
        Write("class/cy/main.c", Source.Replace("\t\tfree(top);\n", ""));
        Write("class/dee/main.c", "oops");
        Write("class/eve/notes.txt", "");
        Result result = Shell($"montyc() {{ $montyc \"$@\" --timeout 3600; }}\n{recipe}");

        Assert.Equal(table, result.Output);
        Assert.Equal(["ada.json", "ben b.json", "cy.json", "dee.json", "eve.json"], Files("reports"));
        Assert.StartsWith("class/ada/\nclass/ben b/\n", result.Error);
    }

    [CTheory]
    [InlineData("ops/drop.c", "misses ops/drop.c")]
    [InlineData("include/drop.h", "drop.h")]
    public void The_courses_line_looks_in_no_subfolder(string file, string reason)
    {
        Write(file, "int drop_count;\n");
        string use = file.EndsWith(".h", StringComparison.Ordinal) ? "#include \"drop.h\"" : "extern int drop_count;";
        Edit("static char *line;", $"static char *line;\n{use}", "\tfree(old);", "\tfree(old);\n\tdrop_count++;");
        JsonNode report = Report(Write("a.m", "push 1\npop\n"));

        Assert.Equal((1, false), ((int)report["passed"]!, (bool)report["courseLine"]!["accepts"]!));
        Assert.Contains(reason, Assert.Single(Notes(report)));
    }

    [CFact]
    public void No_name_of_the_users_clashes_with_the_harness()
    {
        Write("other.c", "long read;\nchar *open, fork[9];\nint close(void) { return 0; }\n");
        Edit(
            "static char *line;", "static char *line;\nextern long read;",
            "getline(&line, &size, file) != -1", "(read = getline(&line, &size, file)) != -1");
        JsonNode report = Report("--only", "push,pall");

        Assert.Equal(0, (int)report["failed"]!);
        Assert.DoesNotContain(Notes(report), note => note.Contains("not watched") || note.Contains("not checked"));
    }

    [CFact]
    public void A_build_that_does_not_start_with_the_harness_is_tested_without_and_its_leaks_are_found()
    {
        // As a static build would, this one ends before the harness has greeted montyc.
        Edit(
            "int main(",
            "__attribute__((constructor(99))) static void f(void) { if (getenv(\"MONTYC_SERVE\")) abort(); }\n"
                + "int main(",
            "free(old);", "");
        JsonNode report = Report(OneProgram);

        Assert.Contains(Notes(report), note => note.StartsWith("It was not watched", StringComparison.Ordinal));
        Assert.Equal([("memory", "make", "the allocation")], Findings(report));
    }

    [CFact]
    public void An_included_C_file_is_compiled_once_and_can_be_a_place()
    {
        Edit("exit(status);", "exit(0 * status);");
        Write("main.c", "#include \"whole.c\"\n");
        JsonNode report = ReportOfProcess(Write("a.m", "pop\n"));

        Assert.Equal("main.c", (string?)report["command"]!.AsArray().Single());
        Assert.Equal("whole.c", (string?)report["failures"]![0]!["location"]!["file"]);
    }

    [CFact]
    public void What_only_the_linker_refuses_is_said_once()
    {
        Write("main.c", Source + "int shared;\n");
        Write("other.c", "int shared;\n");
        Variables["CC"] = "cc -fno-common";
        JsonNode report = ReportOfProcess(OneProgram);

        Assert.StartsWith("It links only with -fcommon", Assert.Single(Notes(report)));
        Assert.False((bool)report["courseLine"]!["accepts"]!);
    }

    [CFact]
    public void The_overflow_of_a_global_array_is_seen()
    {
        Write("main.c", Source.Replace("static char *line;", "static char *line;\nchar latest[4];")
            .Replace("if (IS(\"push\"))", "if (strlen(word) < 5) strcpy(latest, word);\nif (IS(\"push\"))"));
        Assert.Contains("global-buffer-overflow", (string?)Report(OneProgram)["failures"]![0]!["summary"]);
    }

    [CFact]
    public void A_stale_precompiled_header_is_ignored_and_named()
    {
        Write("main.c", "#include \"monty.h\"\n" + Source + "int added = ADDED;\n");
        Write("monty.h", "typedef int old;\n");
        Assert.Equal(0, Shell("cc -g -gdwarf-4 -U_FORTIFY_SOURCE -x c-header monty.h -o monty.h.gch").Status);
        Write("monty.h", "#define ADDED 1\n");
        JsonNode report = Report(OneProgram);

        Assert.Equal(0, (int)report["failed"]!);
        Assert.StartsWith("monty.h.gch is a precompiled header", Assert.Single(Notes(report)));
    }

    [CFact]
    public void A_missing_addr2line_is_named()
    {
        Plant("");
        Shell("mkdir bin; for tool in dotnet cc as ld; do ln -s $(command -v $tool) bin; done");
        string report = Shell($"PATH=$PWD/bin $montyc {string.Join(' ', Quick)} {OneProgram} --format json").Output;
        Assert.Contains("addr2line is not on the PATH", report);
    }

    [CTheory]
    [InlineData(Posix + "\n// A comment.", "if it has -std=c89 or -std=gnu89", "comments")]
    [InlineData("", "if it has -std=c89", "getline")]
    [InlineData(Posix + "\nstatic void idle(void) {}", "with or without -std=c89", "idle")]
    [InlineData(
        "#include <signal.h>\n#include <stdio.h>\nlong getline(char **, size_t *, FILE *);\ntypedef int stack_t;",
        "unless it has -std=c89",
        "stack_t")]
    public void What_one_of_the_courses_lines_builds_is_tested_and_a_note_says_which_refuse(
        string start, string when, string reason)
    {
        Write("main.c", Source.Replace(Posix, start));
        JsonNode report = Report(OneProgram);

        Assert.Equal(0, (int)report["failed"]!);
        Assert.Matches($"(?s)your .* will refuse this, {when}:\n.*{reason}", Notes(report).First());
        Assert.Equal(
            (when.StartsWith("if", StringComparison.Ordinal), when.StartsWith("unless", StringComparison.Ordinal)),
            ((bool)report["courseLine"]!["accepts"]!, (bool)report["courseLine"]!["acceptsAsC89"]!));
        Assert.Equal(reason == "stack_t", Notes(report).Any(note => note.Contains("was built with -std=c89")));
    }
}
