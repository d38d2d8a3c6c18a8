using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Monty.Compiler.Fast;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Fuzz;

namespace Monty.Tests.Compiler.Syntax;

/// <summary>The fast path of the parser against the simple one.</summary>
public class FastParserProperties
{
    private static readonly Gen<byte[]> Text =
        Gen.OneOf(Generators.Bytes, Generators.Program.Select(Encoding.UTF8.GetBytes)).Array[1, 6]
            .Select(parts => parts.SelectMany(part => part).Prepend((byte)'\n').ToArray());

    [Theory]
    [InlineData(false, 800)]
    [InlineData(true, 200)]
    public void The_fast_parser_equals_the_simple_one_however_the_text_is_cut(bool hasHelper, int count) =>
        Gen.Select(Text, Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 5000])).SampleSeeded(count, sample =>
        {
            var source = new SourceText(sample.Item1, "test.m", markedEncoding: null);
            Assert.Equal(
                Invariants.ParseSimply(new SyntaxTree(source)), Invariants.ParseFast(source, sample.Item2, hasHelper));
        });

    // A wrong byte in each place of a number, of each length.
    [Fact]
    public void Only_digits_make_a_number()
    {
        IEnumerable<byte> text =
            from length in Enumerable.Range(0, 11)
            from place in Enumerable.Range(0, length + 1)
            from wrong in Enumerable.Range(0, 256)
            from each in Encoding.Latin1.GetBytes($"push {"1029384756"[..length].Insert(place, $"{(char)wrong}")}\n")
            select each;
        AssertBothAgree([.. text], readSize: 4096);
    }

    // Only the pushes at the start of a block are taken for plain ones, so each pair gets a block of its own.
    [Fact]
    public void Plain_pushes_are_read_in_pairs_as_they_are_alone()
    {
        string[] operands = ["0", "-0", "7", "-7", "-", "--7", "0-7", "7-", "+7", "007", " 7", "7 ", "7\r", "\n7", "#"];
        string[] longest = ["-1234567", "12345678", "-12345678", "123456789", "1234567/", ":2345678"];
        foreach (string first in operands.Concat(longest))
        {
            foreach (string second in operands.Concat(longest))
                AssertBothAgree(Encoding.ASCII.GetBytes($"push {first}\npush\t{second}\n"), readSize: 64);
        }
    }

    [Theory]
    [InlineData("push 1 #", "\n")]
    [InlineData("oops ", "\r\n")]
    [InlineData("#", "\r")]
    public void Lines_after_one_that_is_longer_than_16_bits_are_read_rightly(string start, string end) => AssertBothAgree(
        Encoding.ASCII.GetBytes($"nop\n{start}{new string('x', 70_000)}{end}{Repeat("push -12\n pop\n", 3000)}"),
        SourceReader.DefaultReadSize);

    // The simple parser would give the right answer too, so only this test sees a spelling become slow.
    [Fact]
    public void No_ordinary_spelling_falls_back_to_the_simple_parser()
    {
        string[] lines =
        [
            .. Known.Opcodes.Select(opcode => opcode == Opcode.Push ? "push 0" : opcode.Name),
            "push -2147483648", "push 2147483647", "push +12", "# note", "#", "",
        ];
        Generators.Spelling.Array[lines.Length].SampleSeeded(200, spellings =>
        {
            // The gap before an operand may be as wide as any that is typed.
            string text = Regex.Replace(Generators.Spell(lines, spellings), "(?<=push) {40,}", new string(' ', 40));
            var block = new CodeBlock(SourceReader.DefaultReadSize);
            block.TryRead(new SourceReader(new MemoryStream(Encoding.UTF8.GetBytes(text)), "test.m"));

            FastParser.ParseOrdinaryLines(block, isChecked: false);
            Assert.InRange(block.Count, lines.Length - 1, int.MaxValue);
            Assert.DoesNotContain(OpcodeTable.Unparsed, block.Codes[..block.Count]);
        });
    }

    [Fact]
    public void Reading_stops_soon_after_the_program_does()
    {
        var file = new MemoryStream(Encoding.ASCII.GetBytes("pop\n" + Repeat("nop\n", 1_000_000)));
        Assert.Equal(
            Result.Failure("L1: can't pop an empty stack"), Ways.Run(machine => FastPath.Run(file, "a.m", machine)));
        Assert.InRange(file.Position, 1, ParseAhead.BlocksAhead * SourceReader.DefaultReadSize);
    }

    private static void AssertBothAgree(byte[] text, int readSize)
    {
        var source = new SourceText(text, "test.m", markedEncoding: null);
        Assert.Equal(Invariants.ParseSimply(new SyntaxTree(source)), Invariants.ParseFast(source, readSize));
    }
}
