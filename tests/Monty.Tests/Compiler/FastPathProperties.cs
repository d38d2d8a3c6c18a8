using System.Text;
using CsCheck;
using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Compiler.Lowering;
using Monty.Compiler.Syntax.Fast;
using Monty.Compiler.Text;
using Monty.Fuzz;
using Monty.Runtime;

namespace Monty.Tests.Compiler;

/// <summary>Each fast path against the simple way of doing the same.</summary>
public class FastPathProperties
{
    [Fact]
    public void The_fast_parser_equals_the_simple_one() => Generators.Bytes.Array[1, 12].SampleSeeded(1500, parts =>
    {
        var source = new SourceText((byte[])[(byte)'\n', .. parts.SelectMany(part => part)], "test.m");
        Assert.Equal(Invariants.Parse(source, usesFastPath: false), Invariants.Parse(source, usesFastPath: true));
    });

    [Fact]
    public void Parsing_ahead_gives_the_same_instructions() => Gen.Select(Generators.Bytes, Gen.Int[1, 300]).SampleSeeded(200, sample =>
    {
        // Long enough that the helper thread starts in time to take part.
        (byte[] part, int chunkBytes) = sample;
        var source = new SourceText((byte[])[(byte)'\n', .. Enumerable.Repeat(part, 150).SelectMany(bytes => bytes)], "test.m");
        Assert.Equal(
            Invariants.Parse(source, usesFastPath: false),
            new ParseAhead(source, chunkBytes).Blocks().SelectMany(block => block.Instructions.ToArray()));
    });

    [Fact]
    public void Parsing_ahead_stops_when_the_program_does() =>
        Assert.Equal(Result.Failure("L1: can't pop an empty stack"), Ways.Evaluate(Compilation.Parse("pop\n" + Repeat("nop\n", 1_000_000))));

    [Fact]
    public void Numbers_are_formatted_as_the_base_library_does()
    {
        Gen.Select(Gen.Int, Gen.Int[0, 31], (value, shift) => value >> shift).Array[100].SampleSeeded(1000, values => Array.ForEach(values, Check));
        for (int power = 1, digits = 0; digits < 10; power *= 10, digits++) Array.ForEach([power, power - 1, -power, 1 - power], Check);
        Check(int.MinValue);
        Check(int.MaxValue);

        static void Check(int value)
        {
            byte[] room = new byte[NumberLine.Room];
            Assert.Equal($"{value}\n", Encoding.ASCII.GetString(room, 0, NumberLine.Append(value, room)));
        }
    }

    [Fact]
    public void The_kept_listing_equals_a_fresh_one() => Gen.Select(Gen.Int[0, 3], Gen.Int[0, 400], Generators.Value).Array[1, 4].Array[1, 40].SampleSeeded(100, rounds =>
    {
        var values = new ValueRing();
        var listing = new StackListing(values);
        foreach ((int Edit, int Count, int Value)[] round in rounds)
        {
            foreach ((int edit, int count, int value) in round)
            {
                for (int i = 0; i < count; i++)
                {
                    if (edit == 0) values.AddTop(value + i);
                    else if (edit == 1) values.AddBottom(value + i);
                    else if (values.Count > 0) _ = edit == 2 ? values.RemoveTop() : values.RemoveBottom();
                }
            }

            Assert.Equal(string.Concat(Enumerable.Range(0, values.Count).Select(depth => $"{values[depth]}\n")), Encoding.ASCII.GetString(listing.Update()));
        }
    });

    [Fact]
    public void A_fold_that_runs_out_of_budget_at_any_point_prints_the_same() => Gen.Select(Generators.Program, Gen.Int[0, 600]).SampleSeeded(500, sample =>
    {
        (string program, int budget) = sample;
        IEnumerable<Call> calls = new FoldedLowering(Compilation.Parse(program).Tree, budget).Lower();
        Assert.Equal(new NaiveModel().Run(program), Result.Of((output, error) => Host.Run(output, error, machine => InMemoryBackEnd.Run(calls, machine))));
    });
}
