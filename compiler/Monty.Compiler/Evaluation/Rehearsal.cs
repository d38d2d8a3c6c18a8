using Monty.Compiler.Evaluation.Recording;
using Monty.Compiler.Syntax;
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
        Stop? stop = null;
        try
        {
            Evaluator.Run(tree, machine, MaxWraps is null ? null : oddities);
        }
        catch (MontyFault fault)
        {
            stop = new Stop(tree.InstructionAt(fault.Line), fault.Message, machine.Values.Count);
        }

        return new RunResult(tree, stop, recorder?.Finish(), oddities);
    }
}
