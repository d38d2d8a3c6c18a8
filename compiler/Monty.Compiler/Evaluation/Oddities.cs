using System.Runtime.CompilerServices;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>An arithmetic instruction, and its result before it was wrapped to 32 bits.</summary>
internal readonly record struct Wrap(Instruction Instruction, long Exact);

/// <summary>What a run passes over without failing, but a person may want to know.</summary>
/// <param name="maxWraps">How many wraps to keep. The rest are only counted.</param>
internal sealed class Oddities(int maxWraps)
{
    public List<Wrap> Wraps { get; } = [];

    public int WrapCount { get; private set; }

    /// <summary>The first division of -2147483648 by -1.</summary>
    public Instruction? TrappingDivision { get; private set; }

    /// <summary>The first instruction that more than a comment follows. No earlier line need be read again.</summary>
    public Instruction? FirstWithMoreText { get; private set; }

    /// <summary>Whether the instruction, if it ran now, would wrap or trap in C.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Overflows(Opcode opcode, ValueRing values)
    {
        // One bit for each opcode that would. A branch on the opcode would be mispredicted at most lines.
        long second = values[1], top = values[0];
        int overflowing = Bit(Opcode.Add, second + top) | Bit(Opcode.Sub, second - top) | Bit(Opcode.Mul, second * top);
        if (second == int.MinValue && top == -1) overflowing |= (1 << (int)Opcode.Div) | (1 << (int)Opcode.Mod);
        return ((overflowing >> (int)opcode) & 1) != 0 && values.Count >= 2;

        static int Bit(Opcode opcode, long exact) => (exact != (int)exact ? 1 : 0) << (int)opcode;
    }

    /// <summary>Notes an instruction that <see cref="Overflows"/>, before it runs.</summary>
    public void NoteOverflow(in Instruction instruction, ValueRing values)
    {
        if (instruction.Opcode is Opcode.Div or Opcode.Mod) TrappingDivision ??= instruction;
        if (instruction.Opcode == Opcode.Mod || WrapCount++ >= maxWraps) return;

        long second = values[1], top = values[0];
        Wraps.Add(new Wrap(instruction, instruction.Opcode switch
        {
            Opcode.Add => second + top,
            Opcode.Sub => second - top,
            Opcode.Mul => second * top,
            _ => second / top,
        }));
    }

    public void NoteText(InstructionBlock block, ReadOnlySpan<byte> text)
    {
        if (FirstWithMoreText is not null) return;
        foreach (ref readonly Instruction instruction in block.Instructions)
        {
            if (!Words.HasMoreCode(text, instruction.Span.End)) continue;
            FirstWithMoreText = instruction;
            return;
        }
    }
}
