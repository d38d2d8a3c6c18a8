using Monty.Compiler;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tracing;

/// <summary>Runs a program on the evaluator, and tells what each instruction from one line to another did.</summary>
internal sealed class Tracer(Compilation program, int firstLine = 1, int lastLine = int.MaxValue)
{
    public Compilation Program => program;

    public int FirstLine => firstLine;

    public int LastLine => lastLine;

    /// <summary>The error line of the last step, once <see cref="Steps"/> has reached a fault.</summary>
    public string? Error { get; private set; }

    /// <summary>
    /// The steps, as they happen. A fault before the first line is a step too: it is why no others follow.
    /// </summary>
    /// <param name="maxOutput">How many bytes of each step's output to keep.</param>
    public IEnumerable<TraceStep> Steps(int maxOutput)
    {
        using var capture = new CappedCapture(maxOutput);
        var buffer = new OutputBuffer(capture);
        var printer = new TracedPrinter(buffer, maxOutput);
        Stepper stepper = program.StepThrough(printer);
        ValueRing values = stepper.Machine.Values;
        StackSnapshot? previous = null;

        foreach (Instruction instruction in stepper.Instructions.TakeWhile(instruction => instruction.Line <= lastLine))
        {
            printer.IsMuted = instruction.Line < firstLine;
            if (!printer.IsMuted) previous ??= new StackSnapshot(stepper);

            stepper.Step(instruction);
            Error = stepper.Fault?.ErrorLine;
            StackChange change = stepper.Origins.TakeChange();
            if (printer.IsMuted && Error is null) continue;

            buffer.Flush();
            var after = new StackSnapshot(stepper);
            yield return new TraceStep(
                instruction, previous ?? after, after, change, capture.ToArray(), capture.HasOverflowed, Error)
            {
                PrintedCount = printer.PrintedCount,
                Stopper = instruction.Opcode == Opcode.Pstr && printer.PrintedCount < values.Count
                    ? new Cell(values[printer.PrintedCount], stepper.Origins[printer.PrintedCount])
                    : null,
            };

            previous = after;
            printer.PrintedCount = 0;
            capture.Clear();
        }
    }

    private sealed class TracedPrinter(OutputBuffer output, int maxOutput) : Printer(output)
    {
        public bool IsMuted { get; set; }

        public int PrintedCount { get; set; }

        public override void Print(Printout printout, ValueRing values)
        {
            if (IsMuted) return;

            long before = Output.Written;
            if (printout == Printout.AllNumbers && values.Count > maxOutput)
            {
                // This many overflow what is kept, so a deep stack costs no more than a shallow one.
                for (int depth = 0; depth < maxOutput; depth++) Output.WriteNumberLine(values[depth]);
            }
            else
            {
                base.Print(printout, values);
            }

            PrintedCount = printout switch
            {
                Printout.AllNumbers => values.Count,
                Printout.String => (int)(Output.Written - before) - "\n".Length,
                _ => 1,
            };
        }
    }
}
