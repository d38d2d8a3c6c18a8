using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Lowering;

/// <summary>-O0: one runtime call an instruction.</summary>
internal static class DirectLowering
{
    public static IEnumerable<Call> Lower(SyntaxTree tree)
    {
        foreach (Instruction instruction in tree.Instructions())
        {
            yield return Lower(instruction, tree.Source);
            if (instruction.IsMalformed) yield break;
        }
    }

    public static Call Lower(Instruction instruction, SourceText source)
    {
        if (instruction.IsMalformed)
            return new FailCall(instruction, MalformedLine.Message(instruction, source[instruction.Span]));

        if (instruction.Opcode == Opcode.Push) return new OpcodeCall(instruction, instruction.Operand);

        bool canFail = instruction.Opcode.Needs > 0;
        return new OpcodeCall(instruction, canFail ? instruction.Line : null);
    }
}
