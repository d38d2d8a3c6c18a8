using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Analysis.Tracing;

/// <summary>Runs a program on the evaluator, and tells what each instruction from one line to another did.</summary>
internal sealed class Tracer(SyntaxTree tree, int firstLine = 1, int lastLine = int.MaxValue)
{
    public SyntaxTree Tree => tree;

    public int FirstLine => firstLine;

    public int LastLine => lastLine;

    /// <summary>The error line of the last step, once <see cref="Steps"/> has reached a fault.</summary>
    public string? Error { get; private set; }

    /// <summary>The steps, as they happen. A fault before the first line is a step too: it is why no others follow.</summary>
    /// <param name="maxOutput">How many bytes of each step's output to keep.</param>
    public IEnumerable<TraceStep> Steps(int maxOutput)
    {
        using var capture = new CappedCapture(maxOutput);
        var buffer = new OutputBuffer(capture);
        var machine = new TracedMachine(buffer);
        var origins = new Origins(tree.Source);
        StackSnapshot? previous = null;

        foreach (Instruction instruction in tree.Instructions().TakeWhile(instruction => instruction.Line <= lastLine))
        {
            machine.IsMuted = instruction.Line < firstLine;
            if (!machine.IsMuted) previous ??= new StackSnapshot(machine, origins);

            Error = Run(instruction, machine, origins);
            StackChange change = origins.Lines.TakeChange();
            if (machine.IsMuted && Error is null) continue;

            buffer.Flush();
            var after = new StackSnapshot(machine, origins);
            yield return new TraceStep(instruction, previous ?? after, after, change, capture.ToArray(), capture.HasOverflowed, Error)
            {
                PrintedCount = machine.PrintedCount,
                Stopper = instruction.Opcode == Opcode.Pstr && machine.PrintedCount < machine.Values.Count
                    ? new Cell(machine.Values[machine.PrintedCount], origins.Lines[machine.PrintedCount])
                    : null,
            };
            if (Error is not null) yield break;

            previous = after;
            machine.PrintedCount = 0;
            capture.Clear();
        }
    }

    private string? Run(Instruction instruction, Machine machine, Origins origins)
    {
        try
        {
            Evaluator.Step(instruction, tree.Source, machine);
            origins.Follow(instruction);
            return null;
        }
        catch (MontyFault fault)
        {
            return fault.ErrorLine;
        }
    }

    private sealed class TracedMachine(OutputBuffer output) : Machine(output)
    {
        public bool IsMuted { get; set; }

        public int PrintedCount { get; set; }

        public override void Print(Printout printout)
        {
            if (IsMuted) return;

            long before = Output.Written;
            base.Print(printout);
            PrintedCount = printout switch
            {
                Printout.AllNumbers => Values.Count,
                Printout.String => (int)(Output.Written - before) - "\n".Length,
                _ => 1,
            };
        }
    }
}
