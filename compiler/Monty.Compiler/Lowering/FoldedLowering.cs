using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Lowering;

/// <summary>-O1: the program has been run already, and only its output and its error are left to repeat.</summary>
internal static class FoldedLowering
{
    // Programs written by hand stay readable, and generated ones are fast.
    private const int MaxDirectInstructions = 1000;

    public static bool IsChosen(SyntaxTree tree, OptimizationLevel level, bool isForDebugging = false) => level switch
    {
        OptimizationLevel.Direct => false,
        OptimizationLevel.Folded => true,
        OptimizationLevel.Default => !isForDebugging && tree.HasMoreInstructionsThan(MaxDirectInstructions),
        _ => throw new ArgumentOutOfRangeException(nameof(level)),
    };

    /// <param name="run">A run that kept its output.</param>
    public static IEnumerable<Call> Lower(RunResult run)
    {
        foreach (byte[] piece in run.Output!.Text) yield return new WriteCall(piece);
        foreach (byte[] piece in run.Output.Script) yield return new ReplayCall(piece);
        if (run.Stop is { } stop) yield return new FailCall(stop.Instruction, stop.Message);
    }
}
