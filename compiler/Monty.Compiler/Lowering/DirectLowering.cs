using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Lowering;

/// <summary>-O0: one runtime call an instruction.</summary>
internal static class DirectLowering
{
    public static IEnumerable<Call> Lower(SyntaxTree tree)
    {
        foreach (InstructionBlock block in tree.Blocks())
        {
            for (int i = 0; i < block.Count; i++)
            {
                yield return Lower(block.Slots[i], tree.Source);
                if (block.Slots[i].IsMalformed) yield break;
            }
        }
    }

    public static Call Lower(Instruction instruction, SourceText source)
    {
        if (instruction.IsMalformed)
            return new Call(nameof(Machine.Fail), MalformedLine.Message(instruction, source), instruction.Line) { Origin = instruction };

        OpcodeInfo info = OpcodeInfo.Of(instruction.Opcode);
        object[] arguments = instruction.Opcode == Opcode.Push ? [instruction.Operand] : info.Needs > 0 ? [instruction.Line] : [];
        return new Call(info.Method, arguments) { Origin = instruction };
    }
}
