using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>
/// Runs instructions straight from the tree, by calling the runtime. A program has no input, so this
/// one walk serves the interpreter, the checker, the tracer and the optimiser alike.
/// </summary>
internal static class Evaluator
{
    /// <param name="tree">The program.</param>
    /// <param name="machine">What it runs on.</param>
    /// <param name="log">Receives what the checker needs to know of the run, if that is wanted.</param>
    /// <exception cref="MontyFault">The program stopped.</exception>
    public static void Run(SyntaxTree tree, Machine machine, RunLog? log = null)
    {
        log?.LinesToCheck.Add(LineRange.All);
        foreach (Instruction instruction in tree.Instructions())
            Step(instruction, tree.Source[instruction.Span], machine, log);
    }

    /// <param name="instruction">What to run.</param>
    /// <param name="text">The text of its span, which the error of a malformed line quotes.</param>
    /// <param name="machine">What it runs on.</param>
    /// <param name="log">Receives an overflow.</param>
    /// <exception cref="MontyFault">The instruction failed.</exception>
    public static void Step(in Instruction instruction, ReadOnlySpan<byte> text, Machine machine, RunLog? log = null)
    {
        if (instruction.IsMalformed) machine.Fail(MalformedLine.Message(instruction, text), instruction.Line);

        log?.NoteBefore(instruction, machine);
        instruction.Opcode.Run(machine, instruction.Opcode == Opcode.Push ? instruction.Operand : instruction.Line);
        log?.NoteAfter(instruction, machine);
    }
}
