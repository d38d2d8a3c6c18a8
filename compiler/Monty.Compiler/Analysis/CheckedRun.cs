using System.Runtime.CompilerServices;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Analysis;

/// <summary>A silent run that notes where arithmetic wraps and where the program stops.</summary>
internal sealed class CheckedRun(SourceText source)
{
    private readonly SilentMachine _machine = new();
    private bool _hasStopped;
    private bool _hasNotedTrap;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(in Instruction instruction, List<Finding> found)
    {
        if (_hasStopped |= instruction.IsMalformed) return;
        Run(instruction, found);
    }

    private void Run(in Instruction instruction, List<Finding> found)
    {
        ValueRing values = _machine.Values;
        if (values.Count >= 2 && values[1] == int.MinValue && values[0] == -1) NoteTrap(instruction, found);

        try
        {
            Evaluator.Step(instruction, source, _machine);
        }
        catch (MontyFault)
        {
            Rule rule = values.Count < OpcodeInfo.Of(instruction.Opcode).Needs ? Rule.ShortStack
                : instruction.Opcode == Opcode.Pchar ? Rule.NotACharacter
                : Rule.DivisionByZero;
            found.Add(new Finding(rule, instruction.Line, instruction.Span));
            _hasStopped = true;
            return;
        }

        long exact = _machine.ExactResult;
        if (exact != (int)exact && OpcodeInfo.Of(instruction.Opcode).IsArithmetic)
            found.Add(new Finding(Rule.Wraps, instruction.Line, instruction.Span, exact));
    }

    private void NoteTrap(in Instruction instruction, List<Finding> found)
    {
        if (_hasNotedTrap || instruction.Opcode is not (Opcode.Div or Opcode.Mod)) return;
        found.Add(new Finding(Rule.TrappingDivision, instruction.Line, instruction.Span));
        _hasNotedTrap = true;
    }
}
