using System.Runtime.CompilerServices;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>
/// Runs instructions straight from the tree, by calling the runtime. A program has no input, so this
/// one walk serves the interpreter, the checker, the tracer and the optimiser alike.
/// </summary>
internal static class Evaluator
{
    /// <exception cref="MontyFault">The program stopped.</exception>
    public static void Run(SyntaxTree tree, Machine machine)
    {
        foreach (InstructionBlock block in tree.Blocks()) Run(block, tree.Source, machine);
    }

    /// <inheritdoc cref="Run(SyntaxTree, Machine)"/>
    public static void Run(InstructionBlock block, SourceText source, Machine machine)
    {
        foreach (ref readonly Instruction instruction in block.Instructions) Step(instruction, source, machine);
    }

    /// <returns>The fault, if the instruction fails.</returns>
    public static MontyFault? TryStep(in Instruction instruction, SourceText source, Machine machine)
    {
        try
        {
            Step(instruction, source, machine);
            return null;
        }
        catch (MontyFault fault)
        {
            return fault;
        }
    }

    /// <inheritdoc cref="Run(SyntaxTree, Machine)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step(in Instruction instruction, SourceText source, Machine machine)
    {
        int line = instruction.Line;
        switch (instruction.Opcode)
        {
            case Opcode.Push: machine.Push(instruction.Operand); break;
            case Opcode.Pall: machine.Pall(); break;
            case Opcode.Pint: machine.Pint(line); break;
            case Opcode.Pop: machine.Pop(line); break;
            case Opcode.Swap: machine.Swap(line); break;
            case Opcode.Add: machine.Add(line); break;
            case Opcode.Sub: machine.Sub(line); break;
            case Opcode.Mul: machine.Mul(line); break;
            case Opcode.Div: machine.Div(line); break;
            case Opcode.Mod: machine.Mod(line); break;
            case Opcode.Nop: machine.Nop(); break;
            case Opcode.Pchar: machine.Pchar(line); break;
            case Opcode.Pstr: machine.Pstr(); break;
            case Opcode.Rotl: machine.Rotl(); break;
            case Opcode.Rotr: machine.Rotr(); break;
            case Opcode.Stack: machine.Stack(); break;
            case Opcode.Queue: machine.Queue(); break;
            default: machine.Fail(MalformedLine.Message(instruction, source), line); break;
        }
    }
}
