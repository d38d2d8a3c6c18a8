using Monty.Compiler.Evaluation;

namespace Monty.Compiler.Lowering;

/// <summary>-O1: the program has been run already, and only its output and its error are left to repeat.</summary>
internal static class FoldedLowering
{
    /// <param name="run">A run that kept its output.</param>
    public static IEnumerable<Call> Lower(RunResult run)
    {
        foreach (byte[] piece in run.Output!.Text) yield return new WriteCall(piece);
        foreach (byte[] piece in run.Output.Script) yield return new ReplayCall(piece);
        if (run.Stop is { } stop) yield return new FailCall(stop.Instruction, stop.Message);
    }
}
