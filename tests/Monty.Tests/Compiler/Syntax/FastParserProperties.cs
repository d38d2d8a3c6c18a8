using CsCheck;
using Monty.Compiler;
using Monty.Compiler.Syntax.Fast;
using Monty.Compiler.Text;
using Monty.Fuzz;

namespace Monty.Tests.Compiler.Syntax;

/// <summary>The fast paths of the parser against the simple one.</summary>
public class FastParserProperties
{
    [Fact]
    public void The_fast_parser_equals_the_simple_one() => Generators.Bytes.Array[1, 12].SampleSeeded(1500, parts =>
    {
        var source = new SourceText((byte[])[(byte)'\n', .. parts.SelectMany(part => part)], "test.m");
        Assert.Equal(Invariants.Parse(source, usesFastPath: false), Invariants.Parse(source, usesFastPath: true));
    });

    [Fact]
    public void Parsing_ahead_gives_the_same_instructions() => Gen.Select(Generators.Bytes, Gen.Int[1, 300])
        .SampleSeeded(200, sample =>
    {
        // Long enough that the helper thread starts in time to take part.
        (byte[] part, int chunkBytes) = sample;
        var source =
            new SourceText((byte[])[(byte)'\n', .. Enumerable.Repeat(part, 150).SelectMany(bytes => bytes)], "test.m");
        Assert.Equal(
            Invariants.Parse(source, usesFastPath: false),
            new ParseAhead(source, chunkBytes).Blocks().SelectMany(block => block.Instructions.ToArray()));
    });

    [Fact]
    public void Parsing_ahead_stops_when_the_program_does() =>
        Assert.Equal(
            Result.Failure("L1: can't pop an empty stack"),
            Ways.Evaluate(Compilation.Parse("pop\n" + Repeat("nop\n", 1_000_000))));
}
