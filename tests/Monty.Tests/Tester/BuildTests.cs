using System.Text.Json.Nodes;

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
        JsonNode report = Report("--only", "pop");

        Assert.Equal(("src/main.c", 0), ((string?)report["command"]!.AsArray().Single(), (int)report["failed"]!));
    }

    [CFact]
    public void An_included_C_file_is_compiled_once_and_can_be_a_place()
    {
        Plant("-DEXITS_WITH_0");
        Write("main.c", "#include \"whole.c\"\n");
        JsonNode report = Report("--only", "pop");

        Assert.Equal("main.c", (string?)report["command"]!.AsArray().Single());
        Assert.Equal("whole.c", (string?)report["failures"]![0]!["location"]!["file"]);
    }

    [CFact]
    public void What_only_the_linker_refuses_is_said_once()
    {
        Write("main.c", Source + "int shared;\n");
        Write("other.c", "int shared;\n");
        Variables["CC"] = "cc -fno-common";

        Assert.StartsWith("It links only with -fcommon", Assert.Single(Notes(Report("--only", "nop"))));
    }

    [CFact]
    public void The_overflow_of_a_global_array_is_seen()
    {
        Write("main.c", Source.Replace("static int number;", "static int number;\nchar latest[4];")
            .Replace("continue;", "continue;\nif (strlen(word) < 5) strcpy(latest, word);"));
        Assert.Contains("global-buffer-overflow", (string?)Report("--only", "push")["failures"]![0]!["summary"]);
    }

    [CFact]
    public void A_stale_precompiled_header_is_ignored_and_named()
    {
        Write("main.c", "#include \"monty.h\"\n" + Source + "int added = ADDED;\n");
        Write("monty.h", "typedef int old;\n");
        Assert.Equal(0, Shell("cc -g -gdwarf-4 -U_FORTIFY_SOURCE -x c-header monty.h -o monty.h.gch").Status);
        Write("monty.h", "#define ADDED 1\n");
        JsonNode report = Report("--only", "pop");

        Assert.Equal(0, (int)report["failed"]!);
        Assert.StartsWith("monty.h.gch is a precompiled header", Assert.Single(Notes(report)));
    }

    [CFact]
    public void A_missing_addr2line_is_named()
    {
        Plant("");
        Shell("mkdir bin; for tool in dotnet cc as ld; do ln -s $(command -v $tool) bin; done");
        string report = Shell($"PATH=$PWD/bin $montyc {string.Join(' ', Quick)} --only pop --format json").Output;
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
        JsonNode report = Report("--only", "pop");

        Assert.Equal(0, (int)report["failed"]!);
        Assert.Matches($"(?s)your .* will refuse this, {when}:\n.*{reason}", Notes(report).First());
        Assert.Equal(reason == "stack_t", Notes(report).Any(note => note.Contains("was built with -std=c89")));
    }
}
