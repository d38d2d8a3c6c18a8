using Monty.Compiler.Syntax;
using static Monty.Tester.Cases.BuiltInSuite;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases for what instructions do.</summary>
internal static class OpcodeCases
{
    private static readonly string[] Operands =
        ["0", "-0", "00", "7", "-7", "010", "-009", "0000000000012", "32768", "-32769", "2147483647", "-2147483648"];

    private static readonly string[] BadOperands =
        [
            "   ", "a", "one", "1a", "a1", "12x4", "1.5", "1,000", "0x10", "1e3", "--5", "-a", "1-2", "5-", "1#c",
            "# 1", "'A'",
        ];

    // 328 and -184 become 'H' if they are cut to a byte, and 37 is printf's '%'.
    private static readonly int[] Characters = [72, 32, 37, 126, 127, 10, 1, 0, 128, 255, 256, 328, -1, -184];

    // With these on the stack, no operator gives the same result with its operands exchanged, save add and mul.
    private static readonly (int Second, int Top)[] Pairs =
        [
            (17, 5), (5, 17), (-17, 5), (17, -5), (-17, -5), (0, 3), (3, 0), (0, 0), (6, 6), (46340, 46339),
            (2147483646, 1), (-2147483647, 1), (2147483647, -1),
        ];

    public static IEnumerable<Case> All() =>
    [
        .. Feature("push", [
            ("prints nothing", "push 1"),
            .. Operands.Select(operand => ($"the operand {operand}", $"push {operand}|pall")),
            .. BadOperands.Select(operand => ($"the bad operand '{operand}'", $"push {operand}|pall")),
            ("no operand", "push|pall"),
            ("no operand after one that had", "push 5|push|pall"),
            ("the operand on the next line", "push|5")]),
        .. Feature(
            "pall",
            ("an empty stack", "pall"),
            ("top first", Pushes(3) + "pall"),
            ("leaves the stack alone", Pushes(2) + "pall|pall|push 3|pall")),
        .. Feature(
            "pint",
            ("one value", "push -4|pint"),
            ("leaves the stack alone", Pushes(3) + "pint|pint|pall")),
        .. Feature(
            "pop",
            ("removes the top", Pushes(3) + "pop|pall"),
            ("the last value", "push 1|pop|pall|push 2|pall"),
            ("one too many", Pushes(2) + "pop|pop|pop")),
        .. Feature(
            "swap",
            ("two values", Pushes(2) + "swap|pall"),
            ("leaves the rest alone", Pushes(4) + "swap|pall|swap|pall"),
            ("then pop and push", Pushes(3) + "swap|pop|push 9|swap|pall|pop|pop|pall")),
        .. Opcode.All.Where(opcode => opcode.Effect == Effect.Computes).SelectMany(opcode => Arithmetic(opcode.Name)),
        .. Feature("nop", ("an empty stack", "nop"), ("changes nothing", Pushes(2) + "nop|nop|pall")),
        .. Feature("pchar", [
            .. Characters.Select(value => ($"the value {value}", $"push {value}|pchar")),
            ("leaves the stack alone", "push 65|push 66|pchar|pchar|pall")]),
        .. Feature("pstr", [
            ("an empty stack", "pstr"),
            ("to the bottom", "push 33|push 105|push 72|pstr"),
            .. Characters.Select(value => ($"the value {value} in the middle", $"push 66|push {value}|push 65|pstr")),
            ("zero on top", "push 65|push 0|pstr"),
            ("leaves the stack alone", "push 65|push 66|pstr|pstr|pall")]),
        .. Rotation("rotl", "rotr"),
        .. Rotation("rotr", "rotl"),
        .. Modes(),
        .. Opcode.All.SelectMany(ShortStack),
        .. Opcode.All.Where(opcode => opcode.Effect == Effect.None).SelectMany(ChangesNothing),
        .. Feature(
            "deep stacks",
            ("300 values", Pushes(300) + "pall"),
            ("5,000 values", Pushes(5000) + "pall"),
            ("2,000 in a queue", "queue|" + Pushes(2000) + "pall"),
            ("2,000 rotated", Pushes(2000) + "rotl|rotl|rotr|pall"),
            ("a string of 2,000", string.Concat(Enumerable.Repeat("push 97|", 2000)) + "pstr"),
            ("filled and emptied", Pushes(1500) + string.Concat(Enumerable.Repeat("pop|", 1499)) + "pall")),
    ];

    private static IEnumerable<Case> Arithmetic(string name) => Feature(name, [
        .. Pairs.Select(pair => ($"{pair.Second} and {pair.Top}", $"push {pair.Second}|push {pair.Top}|{name}|pall")),
        ("leaves the rest alone", $"push 99|push 17|push 5|{name}|pall"),
        ("twice running", $"push 100|push 17|push 5|{name}|{name}|pall"),
        ("then pop and push", $"push 17|push 5|{name}|pop|pall|push 8|pall"),
        ("until too short", $"push 17|push 5|{name}|{name}")]);

    // With values that the opcode may treat apart: a zero, and one that is no character.
    private static IEnumerable<Case> ChangesNothing(Opcode opcode) => Feature(
        opcode.Name,
        ("leaves odd values alone", $"push 66|push 0|push 300|push 67|push 65|{opcode.Name}|pall"),
        ("leaves a lone value alone", $"push 65|{opcode.Name}|pall"),
        ("counts as one line", $"push 66|push 65|{opcode.Name}|foo"));

    private static IEnumerable<Case> ShortStack(Opcode opcode)
    {
        for (int depth = 0; depth < opcode.Needs; depth++)
            yield return Feature(opcode.Name, ($"a stack of {depth}", $"{Pushes(depth)}{opcode.Name}")).Single();
        if (opcode.Needs == 2) yield return Feature(opcode.Name, ("a lone zero", $"push 0|{opcode.Name}")).Single();
    }

    // A linked list often survives a rotation, and shows its broken links only in the next instruction.
    private static IEnumerable<Case> Rotation(string name, string inverse) => Feature(name, [
        .. Enumerable.Range(0, 6).Select(depth => ($"a stack of {depth}", $"{Pushes(depth)}{name}|pall")),
        ("all the way round", $"{Pushes(3)}{name}|{name}|pall|{name}|pall"),
        ($"undone by {inverse}", $"{Pushes(4)}{name}|{inverse}|pall"),
        ("then push", $"{Pushes(3)}{name}|push 9|{name}|pall"),
        ("after pop, and popped empty", $"{Pushes(4)}pop|{name}|pall|pop|pop|pop|pall"),
        ("after swap", $"{Pushes(2)}swap|{name}|pall|push 3|swap|{name}|pall"),
        ("after add", $"{Pushes(4)}add|{name}|pall|add|{name}|pall")]);

    private static IEnumerable<Case> Modes()
    {
        const string Values = "push 65|push 66|push 3|push 67|";
        IEnumerable<string> instructions =
            Opcode.All.Select(opcode => opcode == Opcode.Push ? "push 8" : opcode.Name);
        return Feature("stack and queue", [
            ("a queue pushes at the bottom", "queue|" + Pushes(3) + "pall"),
            ("stack is the first mode", "stack|" + Pushes(3) + "pall"),
            ("switching moves nothing", Pushes(3) + "queue|pall|stack|pall"),
            ("switching back and forth", "push 1|queue|push 2|stack|push 3|queue|queue|push 4|pall"),
            ("a queue emptied and refilled", "queue|push 1|pop|push 2|push 3|pall"),
            ("a bad operand in a queue", "queue|push x"),
            .. instructions.SelectMany(instruction => new[]
            {
                ($"{instruction} in a queue", $"queue|{Values}{instruction}|push 9|pall"),
                ($"{instruction} in a queue of two", $"queue|push 66|push 65|{instruction}|push 9|pall"),
                ($"{instruction} in an empty queue", $"queue|{instruction}|push 9|pall"),
                ($"{instruction} after queue", $"{Values}queue|{instruction}|push 9|pall"),
                ($"{instruction} after stack", $"queue|{Values}stack|{instruction}|push 9|pall"),
            })]);
    }
}
