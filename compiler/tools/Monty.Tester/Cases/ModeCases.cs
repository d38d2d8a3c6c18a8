using Monty.Compiler.Syntax;
using static Monty.Tester.Cases.Experiments;
using static Monty.Tester.Cases.OpcodeCases;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases for stack and queue, and for the other opcodes in a queue.</summary>
internal static class ModeCases
{
    public const string Group = "stack and queue";

    private static readonly Feature Queue = Feature.Of(Opcode.Queue), StackMode = Feature.Of(Opcode.Stack);

    public static IEnumerable<Case> All() => [.. Switches(), .. QueuedPushes(), .. BackToStack(), .. OtherOpcodes()];

    private static IEnumerable<Case> Switches() =>
        from opcode in new[] { Opcode.Stack, Opcode.Queue }
        from depth in (int[])[3, 1, 0]
        let name = $"{opcode.Name} moves nothing of {depth}"
        let start = Stack(depth)
        select new Case(Group, name, Feature.Of(opcode), $"{start}{opcode.Name}|pall", depth + 1, start + "pall");

    private static IEnumerable<Case> QueuedPushes()
    {
        static Case Queued(string name, string start, string line) =>
            AddLine(Group, name, Queue, start, line) with { Controls = [start.Replace("queue|", "") + line + "|pall"] };

        foreach (int depth in (int[])[1, 2, 3, 0])
        {
            yield return Queued($"push after queue, on {depth}", Stack(depth) + "queue|", "push 8");
            if (depth > 0) yield return Queued($"push in a queue of {depth}", "queue|" + Stack(depth), "push 8");
        }

        yield return Queued("a large value in a queue", Stack(1) + "queue|", "push 1000000007");
        yield return Queued("queue twice", Stack(1) + "queue|queue|", "push 8");
        yield return Queued("a bad operand in a queue", "queue|", "push x");
    }

    private static IEnumerable<Case> BackToStack() =>
        from each in new (string Name, string Start)[]
        {
            ("stack after queue", Stack(2) + "queue|"),
            ("stack after pushes in a queue", "queue|" + Stack(3)),
            ("stack after an empty queue", "queue|"),
            ("stack is the first mode", Stack(1)),
        }
        select AddLine(Group, each.Name, StackMode, each.Start, "stack");

    // One more control is the same opcode on the same values, in stack mode.
    private static IEnumerable<Case> OtherOpcodes() =>
        from opcode in Opcode.All.Except([Opcode.Push, Opcode.Pall, Opcode.Stack, Opcode.Queue])
        let feature = Feature.InQueue(opcode)
        from each in new (string Name, string Start)[]
        {
            ("after queue", Stack(3) + "queue|"),
            ("in a queue", "queue|" + Stack(4)),
            ("in a queue of two", "queue|" + Stack(2)),
            ("in a queue of one", "queue|" + Stack(1)),
            ("in an empty queue", "queue|"),
        }
        let asStack = (((TestProgram)each.Start).StateAfter(int.MaxValue)! with { IsQueue = false }).AsLines
        let test = AddLine(Group, $"{opcode.Name} {each.Name}", feature, each.Start, opcode.Name)
        select test with { Controls = [AddLine(Group, "", feature, asStack, opcode.Name).Program, .. test.Controls] };
}
