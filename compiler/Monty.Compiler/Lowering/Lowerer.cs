using Monty.Compiler.Syntax;

namespace Monty.Compiler.Lowering;

/// <summary>Picks the lowering for an optimisation level.</summary>
internal static class Lowerer
{
    // Programs written by hand stay readable, and generated ones are fast.
    private const int MaxDirectInstructions = 1000;

    public static IEnumerable<Call> Lower(SyntaxTree tree, OptimizationLevel level) =>
        Folds(tree, level, isForDebugging: false) ? new FoldedLowering(tree).Lower() : DirectLowering.Lower(tree);

    public static bool Folds(SyntaxTree tree, OptimizationLevel level, bool isForDebugging) => level switch
    {
        OptimizationLevel.Direct => false,
        OptimizationLevel.Folded => true,
        OptimizationLevel.Default => !isForDebugging && tree.HasMoreInstructionsThan(MaxDirectInstructions),
        _ => throw new ArgumentOutOfRangeException(nameof(level)),
    };
}
