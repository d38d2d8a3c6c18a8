using Monty.Compiler.Syntax;
using static Monty.Tester.Cases.Experiments;
using static Monty.Tester.Cases.OpcodeCases;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases for malformed lines, for the command line, and for how a program stops.</summary>
internal static class ErrorCases
{
    private static readonly string[] BadOperands =
        ["one", "a", "1a", "a1", "12x4", "1.5", "1,000", "0x10", "1e3", "-a", "--5", "1-2", "5-", "'A'"];

    // "zzz" is after every opcode, for an interpreter that searches a sorted table. The two long ones find a letter
    // or a digit that is taken for a blank. The last starts with a byte that is negative as a char.
    private static readonly string[] UnknownWords =
    [
        "foo", "p", "PUSH", "Pall", "push1", "42", "%s%d", "//", "zzz",
        "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", "\u00E9pall",
    ];

    public static IEnumerable<Case> MalformedLines()
    {
        IEnumerable<string> nearOpcodes =
            Opcode.All.SelectMany(opcode => new[] { opcode.Name[..^1], opcode.Name + "x" });
        foreach (string word in UnknownWords.Union(nearOpcodes)) yield return Unknown(word, Stack(2), word);
        yield return Unknown("on the first line", "", "foo");

        yield return BadPush("no operand", Stack(1), "push");
        yield return BadPush("no operand on the first line", "", "push");
        foreach (string operand in BadOperands)
            yield return BadPush($"the bad operand '{operand}'", Stack(1), $"push {operand}");
        yield return new("push", "the operand on the next line", Feature.BadOperand, "push|5", 1, "push", "5");

        static Case Unknown(string name, string start, string line) =>
            AddLine("unknown words", name, Feature.UnknownWord, start, line);
        static Case BadPush(string name, string start, string line) =>
            AddLine("push", name, Feature.BadOperand, start, line);
    }

    public static IEnumerable<Case> CommandLine()
    {
        static Case Called(string name, Invocation invocation) =>
            new("command line", name, Feature.CommandLine, "") { Invocation = invocation };

        yield return Called("no file", Invocation.NoFile);
        yield return Called("two files", Invocation.TwoFiles);
        yield return Called("a missing file", Invocation.MissingFile);

        // Root can read anything, and Windows has no such permission bits.
        if (!OperatingSystem.IsWindows() && !Environment.IsPrivilegedProcess)
            yield return Called("a file without read permission", Invocation.UnreadableFile);
    }

    /// <summary>Each control has only the output, or only one of the errors.</summary>
    public static IEnumerable<Case> Stopping() =>
        from each in new (string Name, string Program, string Control, string OtherControl)[]
        {
            ("output before an unknown word", "push 1|pall|foo", "push 1|pall", "push 1|foo"),
            ("output before a bad operand", "push 1|pall|push", "push 1|pall", "push 1|push"),
            ("output before an empty stack", "push 1|pint|pop|pint", "push 1|pint|pop", "push 1|pop|pint"),
            ("output before a division by zero", "push 1|push 0|pall|div", "push 1|push 0|pall", "push 1|push 0|div"),
            ("the first error wins", "pop|foo", "pop|push 9|pall", "foo"),
            ("one error only", "foo|bar", "foo|push 9|pall", "bar"),
        }
        select new Case("stopping", each.Name, Feature.Stopping, each.Program, 0, each.Control, each.OtherControl);

    public static IEnumerable<Case> LineNumbers()
    {
        static Case After(string name, string start, string shorter) =>
            new("line numbers", name, Feature.LineCounting, start + "foo", 0, start, shorter + "foo");

        foreach (Opcode opcode in Opcode.All.Except([Opcode.Push]))
            yield return After($"after {opcode.Name}", $"{Stack(2)}{opcode.Name}|", Stack(2));
        yield return After("line 301", Repeat("|", 300), "|");
        yield return After("line 70,001", Repeat("|", 70_000), "|");
    }
}
