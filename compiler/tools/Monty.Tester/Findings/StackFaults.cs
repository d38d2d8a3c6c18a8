using Monty.Compiler;
using Monty.Compiler.Syntax;
using Monty.Tester.Judging;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>Compares the stack that a <c>pall</c> showed with the true one.</summary>
internal static class StackFaults
{
    /// <param name="probe">A run of <paramref name="lines"/> and a <c>pall</c>.</param>
    /// <param name="lines">The last of them left the stack wrong.</param>
    public static StackFault Of(Trial probe, string[] lines)
    {
        if (probe.Symptoms.Any(symptom => symptom.IsSevere)) return StackFault.Unreadable;

        string Printed(params string[] last) =>
            Oracle.Expect(probe.Case with { Source = string.Concat([.. lines[..^1], .. last, "pall\n"]) }).Output;
        Effect? effect = Compilation.Parse(lines[^1]).Tree.InstructionAt(1).Opcode?.Effect;
        string[] right = probe.Expected.Output.Split('\n'), shown = probe.Actual.Output.Split('\n');
        return probe.Actual.Output switch
        {
            var output when output == Printed() && effect != Effect.None => StackFault.Unchanged,
            _ when right.Order().SequenceEqual(shown.Order()) => StackFault.WrongOrder,
            var output when output == Printed("swap\n", lines[^1]) && effect == Effect.Computes =>
                StackFault.Exchanged,
            _ when shown.Length != right.Length => shown.Length > right.Length ? StackFault.TooMany : StackFault.TooFew,
            _ => StackFault.WrongValue,
        };
    }
}
