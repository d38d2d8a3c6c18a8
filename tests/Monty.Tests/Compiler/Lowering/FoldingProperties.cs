using CsCheck;
using Monty.Compiler;
using Monty.Fuzz;

namespace Monty.Tests.Compiler.Lowering;

/// <summary>-O1 against the naive model.</summary>
public class FoldingProperties
{
    [Fact]
    public void A_fold_that_runs_out_of_budget_at_any_point_prints_the_same() => Gen.Select(
        Generators.Program, Gen.Int[0, 600]).SampleSeeded(500, sample =>
    {
        (string program, int budget) = sample;
        Compilation compilation = Compilation.Parse(program);
        Result expected = new NaiveModel().Run(program);
        Assert.Equal(expected, Ways.Run(Invariants.Folded(compilation.Tree, budget)));
        Assert.Equal(expected, Ways.Run(Invariants.Folded(Ways.Enlarge(compilation).Tree, budget)));
    });
}
