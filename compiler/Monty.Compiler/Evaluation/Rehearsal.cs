using Monty.Compiler.Evaluation.Recording;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>
/// Runs a program at compile time, with nothing printed. A program has no input, so this tells all
/// that a real run will do.
/// </summary>
internal sealed class Rehearsal
{
    public bool KeepsOutput { get; init; }

    /// <summary>How many bytes of output to keep as text; null for a share that grows with the source.</summary>
    public int? TextBudget { get; init; }

    /// <summary>How many wraps to keep; null to look for no <see cref="Oddities"/> at all.</summary>
    public int? MaxWraps { get; init; }

    public RunResult Run(SyntaxTree tree)
    {
        int textBudget = TextBudget ?? (256 * 1024) + (tree.Source.Bytes.Length / 8);
        Recorder? recorder = KeepsOutput ? new Recorder(textBudget, new DataPieces()) : null;
        Machine machine = recorder is null ? SilentPrinter.NewMachine() : new Machine(recorder);
        var oddities = new Oddities(MaxWraps ?? 0);
        Stop? stop = Run(tree, machine, oddities);
        return new RunResult(tree, stop, recorder?.Finish(), oddities);
    }

    private static void Watch(InstructionBlock block, SourceText source, Machine machine, Oddities oddities)
    {
        oddities.NoteText(block, source.Bytes);
        ValueRing values = machine.Values;
        foreach (ref readonly Instruction instruction in block.Instructions)
        {
            if (Oddities.Overflows(instruction.Opcode, values)) oddities.NoteOverflow(instruction, values);
            Evaluator.Step(instruction, source, machine);
        }
    }

    private Stop? Run(SyntaxTree tree, Machine machine, Oddities oddities)
    {
        foreach (InstructionBlock block in tree.Blocks())
        {
            try
            {
                if (MaxWraps is null) Evaluator.Run(block, tree.Source, machine);
                else Watch(block, tree.Source, machine, oddities);
            }
            catch (MontyFault fault)
            {
                return new Stop(block.AtLine(fault.Line), fault.Message, machine.Values.Count);
            }
        }

        return null;
    }
}
