namespace Monty.Compiler.Syntax;

/// <summary>A run of consecutive instructions, few enough to stay in the processor's cache.</summary>
internal sealed class InstructionBlock(int capacity)
{
    public readonly Instruction[] Slots = GC.AllocateUninitializedArray<Instruction>(capacity);

    public int Count { get; set; }

    public bool IsFull => Count == Slots.Length;

    public ReadOnlySpan<Instruction> Instructions => new(Slots, 0, Count);

    public Instruction AtLine(int line) => Array.Find(Slots, instruction => instruction.Line == line);
}
