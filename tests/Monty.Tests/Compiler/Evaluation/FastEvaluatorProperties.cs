using CsCheck;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Fast;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Tests.Compiler.Evaluation;

/// <summary>The fast path of the evaluator against the simple one.</summary>
public class FastEvaluatorProperties
{
    private static readonly Gen<string> Repeated = Gen.Select(
        Gen.OneOf("push 7\n", "push -2147483648\npush -1\n", "pop\n", "rotr\n", "rotl\n", "nop 1\n", "mod\n", "div\n"),
        Gen.Int[1, 40],
        Repeat);

    private static readonly Gen<string> Program = Gen.OneOf(Generators.Program, Repeated).Array[1, 8]
        .Select(parts => Repeat("push 65537\n", parts.Length * 9) + string.Join("\npall\n", parts));

    [Fact]
    public void Both_paths_print_note_and_leave_the_same() =>
        Gen.Select(Program, Gen.Int[1, 3000], Gen.Int[-1, 5]).SampleSeeded(3000, sample =>
        {
            (string program, int readSize, int maxWraps) = sample;
            SourceText source = SourceText.From(program);
            Assert.Equal(
                Observe(
                    maxWraps, (machine, oddities) => Evaluator.RunSimply(new SyntaxTree(source), machine, oddities)),
                Observe(maxWraps, (machine, oddities) =>
                {
                    foreach (
                        CodeBlock block in new ParseAhead(ChunkReader.Of(source, readSize), "", hasHelper: false)
                            .Blocks())
                    {
                        FastEvaluator.Run(block, machine, oddities);
                    }
                }));
        });

    private static string Observe(int maxWraps, Action<Machine, Oddities?> run)
    {
        Oddities? oddities = maxWraps < 0 ? null : new(maxWraps);
        Machine? used = null;
        Result result = Result.Of((output, error) => Host.Run(output, error, machine => run(used = machine, oddities)));
        IEnumerable<int> stack = Enumerable.Range(0, used!.Values.Count).Select(depth => used.Values[depth]);

        // The fast path sees the text of a whole block, even past a fault.
        Instruction? withMoreText = result.Status == 0 ? oddities?.FirstWithMoreText : null;
        return string.Join(
            '\n',
            [
                result, used.IsQueue, .. stack, oddities?.WrapCount, .. oddities?.Wraps ?? [],
                oddities?.TrappingDivision, withMoreText,
            ]);
    }
}
