using System.Runtime.CompilerServices;
using Monty.Compiler.Fast;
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
    /// <summary>Below this many bytes, the fast path cannot win back its tables and buffers.</summary>
    public const int LeastForFastPath = 4096;

    /// <param name="tree">The program.</param>
    /// <param name="machine">What it runs on.</param>
    /// <param name="oddities">Receives those that the run meets, if they are wanted.</param>
    /// <exception cref="MontyFault">The program stopped.</exception>
    public static void Run(SyntaxTree tree, Machine machine, Oddities? oddities = null)
    {
        if (tree.Source.Bytes.Length < LeastForFastPath) RunSimply(tree, machine, oddities);
        else FastEvaluator.Run(tree.Source, machine, oddities);
    }

    /// <inheritdoc cref="Run"/>
    public static void RunSimply(SyntaxTree tree, Machine machine, Oddities? oddities)
    {
        foreach (Instruction instruction in tree.Instructions())
        {
            oddities?.Note(instruction, tree.Source.Bytes, machine.Values);
            Step(instruction, tree.Source, machine);
        }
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

    /// <exception cref="MontyFault">The instruction failed.</exception>
    public static void Step(in Instruction instruction, SourceText source, Machine machine)
    {
        if (instruction.IsMalformed)
            machine.Fail(MalformedLine.Message(instruction, source[instruction.Span]), instruction.Line);
        else Step(instruction.Opcode, instruction.Operand, instruction.Line, machine);
    }

    /// <exception cref="MontyFault">The instruction failed.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Step(Opcode opcode, int operand, int line, Machine machine)
    {
        switch (opcode)
        {
            case Opcode.Push: machine.Push(operand); break;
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
            default: throw new ArgumentOutOfRangeException(nameof(opcode));
        }
    }
}
