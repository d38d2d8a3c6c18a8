using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>The state in which a program stops, and the lines that led to it.</summary>
/// <param name="Stop">The instruction that fails.</param>
/// <param name="Machine">The machine as that instruction found it.</param>
/// <param name="TopOrigin">The line that pushed or computed the top value.</param>
/// <param name="LastShrinkingLine">The last line that made the stack shorter, or zero.</param>
internal sealed record FaultSite(Stop Stop, Machine Machine, int TopOrigin, int LastShrinkingLine)
{
    /// <summary>Runs a program that is known to fail a second time, step by step.</summary>
    public static FaultSite Of(RunResult run)
    {
        var stepper = new Stepper(run.Tree, SilentPrinter.Instance);
        int lastShrinkingLine = 0;
        foreach (Instruction instruction in stepper.Instructions)
        {
            int depth = stepper.Machine.Values.Count;
            stepper.Step(instruction);
            if (stepper.Machine.Values.Count < depth) lastShrinkingLine = instruction.Line;
        }

        return new FaultSite(run.Stop!, stepper.Machine, stepper.Origins[0], lastShrinkingLine);
    }
}
