using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>The state in which a program stops, and the lines that led to it. It costs a second run.</summary>
internal sealed class FaultSite
{
    public FaultSite(SyntaxTree tree)
    {
        Machine machine = SilentPrinter.NewMachine();
        var origins = new Origins(tree.Source);
        foreach (Instruction instruction in tree.Instructions())
        {
            (Opcode, Depth) = (instruction.Opcode, machine.Values.Count);
            if (Evaluator.TryStep(instruction, tree.Source, machine) is { } fault)
            {
                Message = fault.Message;
                break;
            }

            if (machine.Values.Count < Depth) LastShrinkingLine = instruction.Line;
            origins.Follow(instruction);
        }

        IsQueue = machine.IsQueue;
        if (Depth > 0) (Top, TopOrigin) = (machine.Values[0], origins.Lines[0]);
    }

    public Opcode Opcode { get; }

    /// <summary>What the language says.</summary>
    public string Message { get; } = "";

    public int Depth { get; }

    public bool IsQueue { get; }

    public int Top { get; }

    /// <summary>The line that pushed or computed <see cref="Top"/>.</summary>
    public int TopOrigin { get; }

    /// <summary>The last line that made the stack shorter, or zero.</summary>
    public int LastShrinkingLine { get; }
}
