using System.Text;
using Monty.Compiler;
using Monty.Compiler.Text;

namespace Monty.Tests.Compiler.Text;

public class SourceTextTests
{
    private const int MiB = 1 << 20;

    public static TheoryData<string, string> EncodingsAndLineEnds()
    {
        var data = new TheoryData<string, string>();
        foreach (string encoding in new[] { "utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE" })
        {
            foreach (string end in new[] { "\n", "\r\n", "\r" }) data.Add(encoding, end);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(EncodingsAndLineEnds))]
    public void Every_encoding_and_line_end_reads_alike(string encoding, string end) => Ways.AllGive(
        Result.Failure("L5: unknown instruction \u00C3\u00A9", output: "4\n"),
        Encoding.GetEncoding(encoding).GetBytes(string.Join(end, "\uFEFFpush 4", "", "# naïve 😀", "pint", "é")));

    [Theory]
    [InlineData('\u00A0')]
    [InlineData('\u1680')]
    [InlineData('\u2003')]
    [InlineData('\u202F')]
    [InlineData('\u3000')]
    public void Unicode_spaces_are_blanks_and_get_a_note(char blank)
    {
        Ways.AllGive(new Result("3\n"), $"{blank}push{blank}3{blank}x\n{blank}\n{blank}#\npint{blank}");
        Assert.Equal("MT0304", Assert.Single(Compilation.Parse($"push{blank}3").GetDiagnostics()).Code);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void The_last_line_end_of_a_text_counts_once(string end)
    {
        byte[] text = Encoding.ASCII.GetBytes($"nop{end}nop{end}");
        Assert.Equal(2, Monty.Compiler.Text.Lines.CountEnds(text));
        Assert.Equal(text.Length, Monty.Compiler.Text.Lines.Skip(text, 2));
    }

    [Theory]
    [MemberData(nameof(EncodingsAndLineEnds))]
    public void The_saved_bytes_can_be_had_again(string encoding, string end)
    {
        byte[] saved = Encoding.GetEncoding(encoding).GetBytes($"\uFEFFpush 4{end}# naïve 😀{end}");
        Assert.Equal(saved, SourceText.Read(new MemoryStream(saved), "a.m").AsSaved());
    }

    [Fact]
    public void A_short_program_gets_no_large_buffer()
    {
        // The first time, types are set up too.
        SourceText.From("push 1\n");
        long before = GC.GetAllocatedBytesForCurrentThread();
        SourceText.From("push 1\n");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 2000);
    }

    [Fact]
    public void Legacy_bytes_are_ignored_or_quoted_unchanged() => Ways.AllGive(
        Result.Failure("L3: unknown instruction p\u00F6p\u00FF", output: "1\n"),
        Encoding.Latin1.GetBytes("push 1 \u00E0 la\npint # \u00FF\np\u00F6p\u00FF"));

    [Theory]
    [InlineData("")]
    [InlineData("\r\n")]
    public void A_line_may_be_exactly_1_MiB(string end) =>
        Assert.Equal(new Result("1\n"), Ways.Evaluate(Compilation.Parse("push 1\n" + "pint".PadRight(MiB) + end)));

    [Theory]
    [InlineData("")]
    [InlineData("\nnop\n")]
    public void A_longer_line_is_refused_by_its_number(string rest)
    {
        string source = Repeat("nop\r\n", 300_000) + new string('#', MiB + 1) + rest;
        Assert.Equal(
            "line 300001 of big.m is longer than 1 MiB, the limit for a line",
            Assert.Throws<IOException>(() => Compilation.Parse(source, "big.m")).Message);
    }
}
