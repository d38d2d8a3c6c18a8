using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Analysis;

/// <summary>The state in which a program stops, and the lines that led to it. It costs a second run.</summary>
internal sealed class FaultSite
{
    public FaultSite(SyntaxTree tree)
    {
        var values = new SilentMachine();
        var origins = new Origins(tree.Source);
        try
        {
            foreach (Instruction instruction in tree.Instructions())
            {
                Opcode = instruction.Opcode;
                int depth = values.Values.Count;
                Evaluator.Step(instruction, tree.Source, values);
                if (values.Values.Count < depth) LastShrinkingLine = instruction.Line;
                origins.Follow(instruction);
            }
        }
        catch (MontyFault fault)
        {
            Message = fault.Message;
        }

        Depth = values.Values.Count;
        IsQueue = values.IsQueue;
        if (Depth > 0) (Top, TopOrigin) = (values.Values[0], origins.Lines[0]);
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
