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

    public int WrapCount { get; set; }

    public bool KeepsMoreWraps => Wraps.Count < maxWraps;

    /// <summary>The first division of -2147483648 by -1.</summary>
    public Instruction? TrappingDivision { get; private set; }

    /// <summary>The first instruction that more than a comment follows. No earlier line need be read again.</summary>
    public Instruction? FirstWithMoreText { get; set; }

    /// <summary>Whether the instruction, if it ran now, would wrap or trap in C.</summary>
    public static bool Overflows(Opcode opcode, ValueRing values) =>
        Exact(opcode, values) is var exact && exact != (int)exact;

    /// <summary>Looks at an instruction before it runs.</summary>
    public void Note(in Instruction instruction, ReadOnlySpan<byte> text, ValueRing values)
    {
        if (Words.HasMoreCode(text, instruction.Span.End)) FirstWithMoreText ??= instruction;
        if (Overflows(instruction.Opcode, values)) NoteOverflow(instruction, values);
    }

    public void NoteOverflow(in Instruction instruction, ValueRing values)
    {
        if (instruction.Opcode is Opcode.Div or Opcode.Mod) TrappingDivision ??= instruction;
        if (instruction.Opcode == Opcode.Mod) return;

        WrapCount++;
        if (KeepsMoreWraps) Wraps.Add(new Wrap(instruction, Exact(instruction.Opcode, values)));
    }

    // A remainder always fits, but C works it out with the quotient.
    private static long Exact(Opcode opcode, ValueRing values) => values.Count < 2 ? 0 : opcode switch
    {
        Opcode.Add => (long)values[1] + values[0],
        Opcode.Sub => (long)values[1] - values[0],
        Opcode.Mul => (long)values[1] * values[0],
        Opcode.Div or Opcode.Mod when values[0] == -1 => -(long)values[1],
        _ => 0,
    };
}
