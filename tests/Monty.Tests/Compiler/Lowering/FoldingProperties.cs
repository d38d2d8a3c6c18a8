using CsCheck;
using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Lowering;
using Monty.Runtime;

namespace Monty.Tests.Compiler.Lowering;

/// <summary>-O1 against the naive model.</summary>
public class FoldingProperties
{
    [Fact]
    public void A_fold_that_runs_out_of_budget_at_any_point_prints_the_same() => Gen.Select(
        Generators.Program, Gen.Int[0, 600]).SampleSeeded(500, sample =>
    {
        (string program, int budget) = sample;
        IEnumerable<Call> calls = FoldedLowering.Lower(
            new Rehearsal { KeepsOutput = true, TextBudget = budget }.Run(Compilation.Parse(program).Tree));
        Assert.Equal(
            new NaiveModel().Run(program),
            Result.Of((output, error) => Host.Run(output, error, machine => InMemoryBackEnd.Run(calls, machine))));
    });
}
