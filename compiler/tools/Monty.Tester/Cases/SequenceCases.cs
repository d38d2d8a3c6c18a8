using Monty.Compiler.Syntax;
using static Monty.Tester.Cases.OpcodeCases;

namespace Monty.Tester.Cases;

/// <summary>
/// The built-in cases in which opcodes follow one another. An opcode may leave the right values, and still spoil
/// something that only the next one uses. Like random programs, these have no feature and no control.
/// </summary>
internal static class SequenceCases
{
    public static IEnumerable<Case> All() =>
    [
        .. InGroup(
            "pop",
            ("the last value, then push", "push 1|pop|pall|push 2|pall"),
            ("one too many", Stack(2) + "pop|pop|pop")),
        .. InGroup(
            "swap",
            ("twice running", Stack(4) + "swap|pall|swap|pall"),
            ("then pop and push", Stack(3) + "swap|pop|push 9|swap|pall|pop|pop|pall")),
        .. Opcode.All.Where(opcode => opcode.Effect == Effect.Computes).SelectMany(opcode => Arithmetic(opcode.Name)),
        .. Opcode.All.Where(opcode => opcode.Effect == Effect.None).SelectMany(opcode =>
            InGroup(opcode.Name, ("twice running", $"{Stack(2)}{opcode.Name}|{opcode.Name}|pall"))),
        .. Rotation("rotl", "rotr"),
        .. Rotation("rotr", "rotl"),
        .. InGroup(
            ModeCases.Group,
            ("switching back and forth", "push 1|queue|push 2|stack|push 3|queue|queue|push 4|pall"),
            ("a queue emptied and refilled", "queue|push 1|pop|push 2|push 3|pall")),
        .. Opcode.All.Except([Opcode.Push]).SelectMany(opcode => InGroup(
            ModeCases.Group, ($"{opcode.Name} after stack", $"queue|{Stack(4)}stack|{opcode.Name}|push 9|pall"))),
    ];

    private static IEnumerable<Case> InGroup(string group, params (string Name, string Program)[] cases) =>
        cases.Select(each => new Case(group, each.Name, Feature: null, each.Program));

    private static IEnumerable<Case> Arithmetic(string name) => InGroup(
        name,
        ("twice running", $"push 100|push 17|push 5|{name}|{name}|pall"),
        ("then pop and push", $"push 17|push 5|{name}|pop|pall|push 8|pall"),
        ("until too short", $"push 17|push 5|{name}|{name}"));

    private static IEnumerable<Case> Rotation(string name, string inverse) => InGroup(
        name,
        ("all the way round", $"{Stack(3)}{name}|{name}|pall|{name}|pall"),
        ($"undone by {inverse}", $"{Stack(4)}{name}|{inverse}|pall"),
        ("then push", $"{Stack(3)}{name}|push 9|{name}|pall"),
        ("after pop, and popped empty", $"{Stack(4)}pop|{name}|pall|pop|pop|pop|pall"),
        ("after swap", $"{Stack(2)}swap|{name}|pall|push 3|swap|{name}|pall"),
        ("after add", $"{Stack(4)}add|{name}|pall|add|{name}|pall"));
}
