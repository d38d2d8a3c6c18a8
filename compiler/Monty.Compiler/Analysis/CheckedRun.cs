using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Analysis;

/// <summary>A run that notes where arithmetic wraps and where the program stops.</summary>
internal sealed class CheckedRun(SourceText source, Machine machine)
{
    private bool _hasNotedTrap;

    public Stop? Stop { get; private set; }

    /// <summary>Runs the next block, unless the program has stopped. A malformed line stops it, but is not noted here.</summary>
    public void Continue(InstructionBlock block, List<Finding> found)
    {
        if (Stop is not null) return;
        try
        {
            Run(block, found);
        }
        catch (MontyFault fault)
        {
            Instruction instruction = block.AtLine(fault.Line);
            Stop = new Stop(instruction, fault.Message);
            if (instruction.IsMalformed) return;

            Rule rule = machine.Values.Count < OpcodeInfo.Of(instruction.Opcode).Needs ? Rule.ShortStack
                : instruction.Opcode == Opcode.Pchar ? Rule.NotACharacter
                : Rule.DivisionByZero;
            found.Add(new Finding(rule, instruction.Line, instruction.Span));
        }
    }

    private void Run(InstructionBlock block, List<Finding> found)
    {
        ValueRing values = machine.Values;
        foreach (ref readonly Instruction instruction in block.Instructions)
        {
            if (values.Count >= 2 && values[1] == int.MinValue && values[0] == -1) NoteTrap(instruction, found);
            Evaluator.Step(instruction, source, machine);

            long exact = machine.ExactResult;
            if (exact == (int)exact) continue;
            found.Add(new Finding(Rule.Wraps, instruction.Line, instruction.Span, exact));
            machine.ExactResult = 0;
        }
    }

    private void NoteTrap(in Instruction instruction, List<Finding> found)
    {
        if (_hasNotedTrap || instruction.Opcode is not (Opcode.Div or Opcode.Mod)) return;
        found.Add(new Finding(Rule.TrappingDivision, instruction.Line, instruction.Span));
        _hasNotedTrap = true;
    }
}
