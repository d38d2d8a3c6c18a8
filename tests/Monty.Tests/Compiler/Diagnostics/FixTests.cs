using Monty.Compiler;

namespace Monty.Tests.Compiler.Diagnostics;

public class FixTests
{
    private const string AdviceToDelete = "(?i)(delete|remove) (it|them|this|the line)";

    [Theory]
    [InlineData(">>> push 2", "push 2")]
    [InlineData("$ push 2 # two", "push 2 # two")]
    [InlineData("ada@box:~/monty$ pall", "pall")]
    [InlineData("ada@box:~/monty$ cat -e 00.m", "# ada@box:~/monty$ cat -e 00.m")]
    [InlineData("```monty", "# ```monty")]
    [InlineData("```push 1```", "push 1")]
    [InlineData("  psuh 1", "  push 1")]
    [InlineData("qeuue", "queue")]
    [InlineData("palll", "pall")]
    [InlineData("enqueue 1", "push 1")]
    [InlineData("PALL 日本", "pall 日本")]
    [InlineData("Push5", "push 5")]
    [InlineData("push(7)", "push 7")]
    [InlineData("pall()", "pall")]
    [InlineData("pall#all", "pall #all")]
    [InlineData("// note", "# note")]
    [InlineData("/* note */", "# note */")]
    [InlineData("push 1//one", "push 1 #one")]
    [InlineData("push 1;", "push 1")]
    [InlineData("push^I1^M$", "push 1")]
    [InlineData("$", "")]
    [InlineData("\e[32mpush\e[0m 1", "push 1")]
    [InlineData("12.  pall", "pall")]
    [InlineData("5 push", "push 5")]
    [InlineData("\u0440ush 1", "push 1")]
    [InlineData("pall\u200B", "pall")]
    [InlineData("push \u22125", "push -5")]
    [InlineData("push 1,000", "push 1000")]
    [InlineData("push 0xFF", "push 255")]
    [InlineData("push ' ' # a space", "push 32 # a space")]
    [InlineData("push \"42\"", "push 42")]
    [InlineData("push -  5 x", "push -5 x")]
    [InlineData("push 1 pall # all", "push 1\npall # all")]
    [InlineData("push +1", "push 1")]
    [InlineData("\tpush\t1\t# a\tb", " push 1 # a\tb")]
    [InlineData("push\u00A01", "push 1")]
    public void A_sure_fix_gives_a_clean_program(string program, string mended)
    {
        Assert.Equal(mended, Apply(program, Assert.Single(Compilation.Parse(program).GetDiagnostics())));
        Assert.Empty(Compilation.Parse(mended).GetDiagnostics());
    }

    [Theory]
    [InlineData("sum")]
    [InlineData("mov")]
    [InlineData("not")]
    [InlineData("print")]
    [InlineData("top")]
    [InlineData("12. push")]
    [InlineData("PUSH x")]
    [InlineData("rot")]
    [InlineData("pushpall 1")]
    [InlineData("top of the file")]
    [InlineData(">>> psuh 2")]
    [InlineData("push(1,2)")]
    [InlineData("pop2")]
    [InlineData("pall;pop")]
    [InlineData("/* note */ push 1")]
    [InlineData("12")]
    [InlineData("push '7'")]
    [InlineData("push 9,999,999,999")]
    [InlineData("push 1 2")]
    public void A_doubtful_cause_has_no_fix_and_its_hint_keeps_the_line(string program)
    {
        Diagnostic diagnostic = Assert.Single(Compilation.Parse(program).GetDiagnostics());
        Assert.Null(diagnostic.Edit);
        Assert.DoesNotMatch(AdviceToDelete, diagnostic.Hint);
    }

    [Fact]
    public void A_new_line_ends_as_the_others_do() =>
        Assert.Equal("\r\n", Compilation.Parse("push 1 pall\r\n").GetDiagnostics().First().Edit?.NewText);

    [Fact]
    public void No_fix_replaces_a_byte_that_is_not_UTF8()
    {
        Assert.NotNull(Assert.Single(Compilation.Parse("\e[1mpush 1 # caf\u00E9").GetDiagnostics()).Edit);
        Assert.Null(Assert.Single(Compilation.Parse("\e[1mpush 1 # caf\uDCE9").GetDiagnostics()).Edit);
    }

    [Fact]
    public void Only_what_is_surely_no_code_is_to_be_deleted()
    {
        Assert.Matches(AdviceToDelete, Assert.Single(Compilation.Parse("$").GetDiagnostics()).Hint);
    }

    [Fact]
    public void Any_fix_clears_its_diagnostic_and_brings_no_error()
    {
        int fixes = 0;
        Generators.Bytes.SampleSeeded(2000, bytes =>
        {
            foreach (Diagnostic diagnostic in Compilation.Load(new MemoryStream(bytes), "a.m").GetDiagnostics())
            {
                if (diagnostic.Edit is null) continue;
                string mended = "\n" + Apply(diagnostic.SourceLine, diagnostic);
                Assert.DoesNotContain(
                    Compilation.Parse(mended).GetDiagnostics(),
                    after => after.Line == 2
                        && (after.Code == diagnostic.Code || after.Severity == DiagnosticSeverity.Error));
                fixes++;
            }
        });
        Assert.InRange(fixes, 500, int.MaxValue);
    }

    private static string Apply(string line, Diagnostic diagnostic)
    {
        (int column, int endColumn, string text) = diagnostic.Edit!.Value;
        return line[..(column - 1)] + text + line[(endColumn - 1)..];
    }
}
