using System.Text.Json.Nodes;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tests.Tester;

/// <summary>Each kind of bad access is told in plain words, with the sanitizer's term after them.</summary>
public class BadAccessTests() : CWorkspace("whole.c")
{
    private static readonly (string Bug, string Words)[] Bugs =
    [
        ("heap[8] = 1;", @"a write past the end of 8 bytes; they were allocated in misuse \S+ \(heap-buffer-overflow\)"),
        ("number = heap[-1];", "a read before the start of 8 bytes"),
        ("free(heap); number = *heap;", @"a read of 8 bytes, after they were freed; .*, and freed in misuse"),
        ("free(heap); free(heap);", @"a second free of 8 bytes; .*\(double-free\)"),
        ("free(heap + 2);", @"a free of what malloc did not return, which points into 8 bytes; .*\(bad-free\)"),
        ("strcpy(local, text);", "a write past the end of the variable 'local', which has 4 bytes"),
        ("strcpy(global, text);", "a write past the end of the variable 'global', which has 5 bytes"),
        ("number = text[11];", "a read past the end of a string constant, which has 10 bytes"),
        ("{ char inner[3]; text = inner; } number = *text;", "'inner', which has 3 bytes, after its braces have closed"),
        ("strcpy(heap, \"abc\"); strcpy(heap + 1, heap);", "a copy between two places that overlap"),
    ];

    // One build has all the bugs, and the value on top chooses one.
    [CTheory("gcc", "clang")]
    [InlineData("gcc")]
    [InlineData("clang")]
    public void A_sanitizer_is_put_in_plain_words(string compiler)
    {
        IEnumerable<string> bugs = Bugs.Select((each, index) => $"\tif (top->n == {index}) {{ {each.Bug} }}\n");
        Edit(
            "static void pint(void)\n{",
            "char global[5] = \"a\", next_global[5] = \"b\";\nstatic void misuse(void)\n{\n"
                + $"\tchar local[4], *heap = malloc(8), *text = \"123456789\";\n{string.Concat(bugs)}}}\n"
                + "static void pint(void)\n{\n\tmisuse();");
        Assert.Equal(0, Shell($"{compiler} -w -g -gdwarf-4 -fno-builtin -no-pie -fsanitize=address whole.c").Status);

        using var folders = new RunFolders();
        var runner = new CommandRunner([PathOf("a.out")], folders);
        Assert.All(Bugs.Index(), bug =>
        {
            var request = new RunRequest($"push {bug.Index}|pint");
            Outcome outcome = Task.Run(() => runner.Run(request, new(TimeSpan.FromHours(1), 1 << 20, default))).Result;
            Assert.Matches(bug.Item.Words, outcome.MemoryErrors[0].What);
        });
    }

    [CFact]
    public void The_size_of_a_pointer_is_shown_with_its_allocation()
    {
        Edit("malloc(sizeof *node)", "malloc(sizeof node)");
        Assert.Matches(
            @"past the end of 8 bytes; they were allocated in make .*\n.*node->prev = dummy;\n.*malloc\(sizeof node",
            Text(OneProgram));
    }

    [CFact("valgrind")]
    public void So_it_is_under_valgrind()
    {
        AllowValgrind();
        Edit("malloc(sizeof *node)", "malloc(sizeof node)");
        Assert.Equal(0, Shell("cc -g -gdwarf-4 whole.c").Status);
        Assert.Matches(
            @"a write past the end of 8 bytes; they were allocated in make \S+ \(Invalid write of size 8\)",
            Summary(ReportOfProcess(Write("a.m", "push 1\n"), "--valgrind", "--", "./a.out")));
    }

    [CFact("valgrind")]
    public void A_table_without_its_end_is_not_called_unset_memory()
    {
        AllowValgrind();
        Edit(
            "\tif (IS(\"push\")) push(operand);",
            "\tconst char *names[] = {\"push\", \"pall\"}, **name = names;\n\twhile (*name && !IS(*name)) name++;\n"
                + "\tif (IS(\"push\")) push(operand);");
        Assert.Contains("a read past the end of the variable 'names'", Summary(ReportOfProcess(Write("a.m", "foo\n"))));
    }

    private static string? Summary(JsonNode report) => (string?)report["failures"]![0]!["summary"];
}
