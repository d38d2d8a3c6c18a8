using Monty.Compiler;
using Monty.Compiler.Diagnostics;

namespace Monty.Tests.Compiler.Diagnostics;

public class CheckerTests
{
    [Theory]
    [InlineData("push 1|pint", "")]
    [InlineData("oops|pop|push|add", "1 MT0001, 3 MT0002")]
    [InlineData("pop|pop|oops", "1 MT0101, 3 MT0001")]
    [InlineData("oops|push 2147483647|push 1|add", "1 MT0001")]
    [InlineData("push 65536|push 65536|mul|nop|push 1|add", "3 MT0201")]
    [InlineData("push -2147483648|push -1|div|push -1|mod", "3 MT0306, 3 MT0201")]
    [InlineData("push 1 2|push 1 000 000|pop 3|pop -3 # why", "1 MT0202, 2 MT0202, 3 MT0202, 4 MT0202")]
    [InlineData("push 1 pall|push 1 push 2|pop ; pall|pop pop; pop", "1 MT0203, 2 MT0203, 3 MT0203, 4 MT0203")]
    [InlineData("push 1 is the first|push 2 # 3|push 3 // 4|push 4 ; 5|add 2 numbers|pop pop the top", "")]
    [InlineData("push +1\r|push +2\r|\tpop\r|\tpop\r", "1 MT0305, 1 MT0302, 3 MT0303")]
    [InlineData("# a\tb + c\u00A0|push 1 \t+ \u00A0", "")]
    [InlineData("nop|\t# indented|push\u00A01|\vpop", "2 MT0303, 3 MT0304")]
    [InlineData("push 1\t# a tab ends the code", "1 MT0303")]
    public void A_program_has_these_diagnostics(string program, string expected)
    {
        Compilation small = Compilation.Parse(Lines(program));
        Assert.All([small, Ways.Enlarge(small)], compilation => Assert.Equal(
            expected, string.Join(", ", compilation.GetDiagnostics().Select(each => $"{each.Line} {each.Code}"))));
    }

    [Theory]
    [InlineData("push 1|swap", "swap needs 2 values, and the stack has 1")]
    [InlineData("pint", "pint needs 1 value, and the stack has 0")]
    [InlineData("push 0|push 5|swap|div", "the top value is 0, from line 1")]
    [InlineData("push 9|push 3|push 3|sub|rotl|rotr|mod", "the top value is 0, from line 4")]
    [InlineData("queue|push 300|push 65|pchar", "the top value is 300, from line 2")]
    public void A_fault_names_its_cause(string program, string cause) =>
        Assert.EndsWith(cause, Assert.Single(Compilation.Parse(Lines(program)).GetDiagnostics()).Message);

    [Theory]
    [InlineData("push\t1", "MT0303")]
    [InlineData("push +1", "MT0305")]
    [InlineData("push\f1", "MT0304")]
    [InlineData("push\u30001", "MT0304")]
    public void A_note_is_found_at_any_offset_after_others_and_after_its_like_in_a_comment(string line, string code)
    {
        for (int indent = 0; indent < 40; indent++)
        {
            string source =
                $"nop\r\n# é {line} {line}\r\n{new string(' ', indent)}{line}\r\n{Repeat("nop\n", indent % 7)}";
            Assert.Equal(
                ["1 MT0302", $"3 {code}"],
                Compilation.Parse(source).GetDiagnostics().Select(each => $"{each.Line} {each.Code}"));
        }
    }

    [Fact]
    public void Columns_count_UTF16_units_after_the_byte_order_mark()
    {
        Diagnostic diagnostic =
            Compilation.Parse("\uFEFF\u3000push 😀x").GetDiagnostics().Single(each => each.Code == "MT0002");
        Assert.Equal((7, 10), (diagnostic.Column, diagnostic.EndColumn));
    }

    [Fact]
    public void A_flood_of_warnings_does_not_hide_an_error()
    {
        DiagnosticSummary summary = Compilation.Parse(Repeat("nop 1\n", 70) + "pop\noops").Summarize();

        Assert.Equal(
            [.. Enumerable.Range(1, 48), 71, 72],
            new SaveResult(summary).Diagnostics.Select(diagnostic => diagnostic.Line));
        Assert.Equal((1, 71), (summary.Errors, summary.Warnings));
    }

    [Fact]
    public void A_flood_of_warnings_leaves_no_room_for_a_note() => Assert.Equal(
        Enumerable.Range(2, 50),
        new SaveResult(Compilation.Parse("push +1\n" + Repeat("nop 1\n", 70)).Summarize()).Diagnostics
            .Select(diagnostic => diagnostic.Line));

    [Fact]
    public void A_file_that_is_not_Monty_counts_one_problem_whatever_ran_before_it()
    {
        string wraps = "push 65537\n" + Repeat("push 65537\nmul\n", DiagnosticSummary.MaxKept + 10);
        Assert.Equal(1, Compilation.Parse(wraps + Repeat("x\n", 1000), "main.c").Summarize().Total);
    }

    public static TheoryData<string> Codes() => [.. Rule.All.Select(rule => rule.Code)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void The_example_of_a_rule_shows_that_rule_alone_at_every_size(string code)
    {
        Compilation small = Compilation.Parse(Rule.All.Single(rule => rule.Code == code).Example);
        Assert.True(
            small.GetDiagnostics().Select(each => each.Code).SequenceEqual([code]),
            $"In Rule.cs, the example of {code} must show it, and nothing else. Does anything find it?");
        Assert.Equal($"{small.GetDiagnostics().Single()}", $"{Assert.Single(Ways.Enlarge(small).GetDiagnostics())}");
    }

    // Each alone, since the checker reads every line between two faulty ones.
    [FastCheckFact]
    public void The_fast_path_misses_no_start_of_ignored_code() => Assert.All(
        ["+3", "-3", "9", ", 3", ";nop", "nop,", "\u00A03", "\v3", new string(' ', 70) + "3"],
        ignored => Assert.Contains(
            Ways.Enlarge(Compilation.Parse($"nop {ignored}")).GetDiagnostics(),
            diagnostic => diagnostic.Code is "MT0202" or "MT0203"));
}
