using System.Text;
using CsCheck;
using Monty.Compiler;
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
    [InlineData(false, 1500)]
    [InlineData(true, 200)]
    public void The_fast_parser_equals_the_simple_one_however_the_text_is_cut(bool hasHelper, int count) =>
        Gen.Select(Text, Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 5000])).SampleSeeded(count, sample =>
        {
            var source = new SourceText(sample.Item1, "test.m");
            Assert.Equal(
                Invariants.ParseSimply(new SyntaxTree(source)), Invariants.ParseFast(source, sample.Item2, hasHelper));
        });

    [Fact]
    public void Every_opcode_has_a_slot_in_both_tables() => Assert.All(
        new[] { OpcodeTable.ForLf, OpcodeTable.ForCr },
        table => Assert.Equal(OpcodeInfo.All.Length, table.Count(entry => entry.Mask != 0)));

    [Fact]
    public void Parsing_ahead_stops_when_the_program_does() => Assert.Equal(
        Result.Failure("L1: can't pop an empty stack"),
        Ways.Evaluate(Compilation.Parse("pop\n" + Repeat("nop\n", 1_000_000))));
}
