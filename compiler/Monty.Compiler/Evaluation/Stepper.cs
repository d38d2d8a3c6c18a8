using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>Runs a program one instruction at a time, and keeps track of the line that made each value.</summary>
internal sealed class Stepper(SyntaxTree tree, Printer printer)
{
    // A second machine, whose values are line numbers. Whatever moves a value moves its line in the same way.
    private readonly Machine _origins = new(SilentPrinter.Instance);

    public Machine Machine { get; } = new(printer);

    /// <summary>For each value of the stack, the line that pushed or computed it.</summary>
    public ValueRing Origins => _origins.Values;

    /// <summary>The error that stopped the program, once one has.</summary>
    public MontyFault? Fault { get; private set; }

    /// <summary>The instructions to give to <see cref="Step"/>, in order. They end after a fault.</summary>
    public IEnumerable<Instruction> Instructions => tree.Instructions().TakeWhile(_ => Fault is null);

    public void Step(Instruction instruction)
    {
        try
        {
            Evaluator.Step(instruction, tree.Source[instruction.Span], Machine);
        }
        catch (MontyFault fault)
        {
            Fault = fault;
            return;
        }

        Opcode opcode = instruction.Opcode;
        if (opcode.Effect == Effect.Moves) opcode.Run(_origins, instruction.Line);
        if (opcode.Effect != Effect.Computes) return;

        for (int i = 0; i < opcode.Needs; i++) Origins.RemoveTop();
        Origins.AddTop(instruction.Line);
    }
}
