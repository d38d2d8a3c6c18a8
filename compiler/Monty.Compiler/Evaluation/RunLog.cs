using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>An arithmetic instruction, and its result before it was wrapped to 32 bits.</summary>
internal sealed record Wrap(Instruction Instruction, long Exact);

/// <summary>What a run saw that did not stop it, but that the checker warns of.</summary>
/// <param name="maxWraps">How many wraps to keep. The rest are only counted.</param>
internal sealed class RunLog(int maxWraps)
{
    public List<Wrap> Wraps { get; } = [];

    public int WrapCount { get; set; }

    public bool KeepsMoreWraps => Wraps.Count < maxWraps;

    /// <summary>The first division of -2147483648 by -1, which wraps here and traps in C.</summary>
    public Instruction? TrappingDivision { get; private set; }

    /// <summary>The lines whose text the checker must read, in order. The run found the others well formed.</summary>
    public List<LineRange> LinesToCheck { get; } = [];

    public void NoteBefore(in Instruction instruction, Machine machine)
    {
        machine.ExactResult = 0;
        ValueRing values = machine.Values;
        bool divides = (instruction.Opcode == Opcode.Div || instruction.Opcode == Opcode.Mod) && values.Count >= 2;
        if (divides && values[0] == -1 && values[1] == int.MinValue) TrappingDivision ??= instruction;
    }

    public void NoteAfter(in Instruction instruction, Machine machine)
    {
        if (machine.ExactResult is >= int.MinValue and <= int.MaxValue) return;

        WrapCount++;
        if (KeepsMoreWraps) Wraps.Add(new Wrap(instruction, machine.ExactResult));
    }
}
