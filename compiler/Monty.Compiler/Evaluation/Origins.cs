using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>
/// A shadow of the stack that holds, for each value, the line that pushed or computed it.
/// No line runs twice, so that line is also the value's identity as it moves.
/// </summary>
internal sealed class Origins(SourceText source)
{
    private readonly Machine _shadow = SilentPrinter.NewMachine();

    public ValueRing Lines => _shadow.Values;

    /// <summary>Follows an instruction that has just succeeded.</summary>
    public void Follow(Instruction instruction)
    {
        if (OpcodeInfo.Of(instruction.Opcode).IsArithmetic)
        {
            Lines.RemoveTop();
            Lines.RemoveTop();
            Lines.AddTop(instruction.Line);
        }
        else if (instruction.Opcode != Opcode.Pchar)
        {
            // The rest only move values. pchar is left out because it would judge a line number.
            Evaluator.Step(instruction with { Operand = instruction.Line }, source, _shadow);
        }
    }
}
