using System.Text.Json.Nodes;

namespace Monty.Tests.Tester;

/// <summary>How <c>montyc test</c> finds C files and builds them, and what it says of the course's line.</summary>
public class BuildTests() : CWorkspace("linked.c")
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
        Write("main.c", "#include \"linked.c\"\n");
        JsonNode report = Report("--only", "pop");

        Assert.Equal("main.c", (string?)report["command"]!.AsArray().Single());
        Assert.Equal("linked.c", (string?)report["failures"]![0]!["location"]!["file"]);
    }

    [CFact]
    public void What_only_the_linker_refuses_is_said_once()
    {
        Write("main.c", Source + "int shared;\n");
        Write("other.c", "int shared;\n");
        Variables["CC"] = "cc -fno-common";

        Assert.StartsWith("It links only with -fcommon", Assert.Single(Notes(Report("--only", "nop"))));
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
        Assert.Matches($"(?s)will refuse this, {when}:\n.*{reason}", Assert.Single(Notes(report)));
    }
}
