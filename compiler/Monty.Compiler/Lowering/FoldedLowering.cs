using Monty.Compiler.Analysis;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Lowering;

/// <summary>
/// -O1: runs the program now, and leaves only its effects: the text it printed, a script for what
/// was too much to print, and its error.
/// </summary>
internal static class FoldedLowering
{
    public const int DefaultTextBudget = 256 * 1024;

    /// <param name="tree">The program.</param>
    /// <param name="textBudget">How many bytes of output to store, beyond a quarter of the source read.</param>
    public static IEnumerable<Call> Lower(SyntaxTree tree, int textBudget = DefaultTextBudget)
    {
        var text = new DataPieces();
        var script = new DataPieces();
        var output = new OutputBuffer(text);
        var machine = new FoldingMachine(output, new PrintScriptWriter(script));

        Call? failure = null;
        foreach (InstructionBlock block in tree.Blocks())
        {
            machine.TextBudget = (long)textBudget + (block.Slots[0].Span.Start / 4);
            failure = Evaluate(block, tree, machine);
            if (failure is not null) break;
        }

        output.Flush();
        var calls = new List<Call>();
        foreach (byte[] piece in text.Finish()) calls.Add(new Call(nameof(Machine.Write), piece));
        foreach (byte[] piece in script.Finish()) calls.Add(new Call(nameof(Machine.Replay), piece));
        if (failure is not null) calls.Add(failure);
        return calls;
    }

    private static Call? Evaluate(InstructionBlock block, SyntaxTree tree, Machine machine)
    {
        try
        {
            Evaluator.Run(block, tree.Source, machine);
            return null;
        }
        catch (MontyFault fault)
        {
            return new Call(nameof(Machine.Fail), fault.Message, fault.Line) { Origin = block.AtLine(fault.Line) };
        }
    }
}
