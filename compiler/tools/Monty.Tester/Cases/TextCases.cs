using Monty.Compiler.Syntax;
using static Monty.Tester.Cases.BuiltInSuite;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases for how a file is read, and for how a program stops.</summary>
internal static class TextCases
{
    private static readonly string[] UnknownWords =
        ["foo", "p", "PUSH 1", "Pall", "push1", "push5 5", "pall#c", "pall;", "42", "%s%d", "//"];

    // Past the fixed buffers that people choose.
    private static readonly int[] LineLengths = [100, 1100, 70_000];
    private static readonly int[] WordCounts = [3, 12, 70, 1100];

    public static IEnumerable<Case> All() =>
    [
        new("layout", "an empty file", ""),
        .. Feature(
            "layout",
            ("only blank lines", "||"),
            ("blank lines between", "|push 1|||push 2||pall|"),
            ("a line of spaces", "push 1|     |pall"),
            ("spaces before", "   push 1| pall"),
            ("spaces between", "push       1|pall"),
            ("spaces after", "push 1   |pall   "),
            ("words after an operand", "push 1 and some words|pall"),
            ("a second number", "push 1 2|pall"),
            ("words after an opcode", "push 1|pall of them"),
            ("a number after an opcode", "push 1|pall 2"),
            ("a second opcode", "push 1 pall|pall pall")),
        .. Feature(
            "layout",
            ("no final newline after an opcode", "push 1|pall"),
            ("no final newline after an operand", "push 1|pall|push 2"),
            ("no final newline where the operand should be", "push"),
            ("no final newline after a bad operand", "push 1x"),
            ("no final newline after an unknown word", "push 1|foo"),
            ("no final newline after spaces", "push 1|pall|  ")).Select(test =>
                test with { Source = test.Source[..^1] }),
        .. Feature(
            "comments",
            ("a comment line", "# a note|push 1|pall"),
            ("no space after the mark", "#note|push 1|#push 2|pall"),
            ("the mark alone", "#|push 1|pall"),
            ("an indented comment", "   # push 2|push 1|pall"),
            ("two marks", "## title|push 1|pall"),
            ("after an instruction", "push 1 # one|pall # all")),
        .. Feature("long lines", [
            .. LineLengths.SelectMany(length => new[]
            {
                ($"{length} bytes of ignored text", $"push 1 {new string('x', length)}|pall"),
                ($"{length} spaces before", $"{new string(' ', length)}push 1|pall"),
                ($"{length} spaces between", $"push{new string(' ', length)}1|pall"),
                ($"a comment of {length} bytes", $"#{new string('x', length)}|push 1|pall"),
            }),
            ("an unknown word of 300 bytes", new string('x', 300))]),

        // Each can overflow an array and still print the right thing.
        .. Feature("overflows", [
            .. WordCounts.Select(count =>
                ($"{count} words after an operand", $"push 1{string.Concat(Enumerable.Repeat(" x", count))}|pall")),
            ("a comment of 70 words", $"#{string.Concat(Enumerable.Repeat(" x", 70))}|push 1|pall"),
            ("an operand of 40 digits", $"push {new string('0', 39)}1|pall"),
            ("an unknown word of 40 bytes", new string('x', 40)),
            ("an unknown word that is after every opcode", "push 1|zzz")]),
        .. Feature("unknown words", [
            .. UnknownWords.Select(line => (line, line)),
            .. Opcode.All.SelectMany(opcode => new[] { opcode.Name[..^1], opcode.Name + "x" })
                .Distinct().Select(word => ($"{word}, nearly an opcode", $"push 2|push 1|{word} 1")),
            ("an opcode split by a blank", "push 1|p all"),
            ("push split by a blank", "pu sh 1"),
            ("a word and a number", "foo 1"),
            ("only the first word is quoted", "  foo bar 1")]),
        .. Feature(
            "line numbers",
            ("after instructions", Pushes(3) + "foo"),
            ("after output", Pushes(3) + "pall|pint|foo"),
            ("after characters", "push 72|pchar|pstr|foo"),
            ("after the other opcodes", Pushes(3) + "swap|add|nop|rotl|rotr|queue|stack|pop|foo"),
            ("after blank lines", "|push 1|||foo"),
            ("after lines of spaces", "  |push 1| |foo"),
            ("after comments", "# one|push 1|  # three|foo"),
            ("a bad operand after blank lines", "||push x"),
            ("an empty stack after blank lines", "||pint"),
            ("an empty stack after comments", "#|#|pop"),
            ("after a long line", $"push 1 {new string('x', 5000)}|foo"),
            ("line 301", new string('|', 300) + "foo"),
            ("line 70,001", new string('|', 70_000) + "foo")),
        .. Feature(
            "stopping",
            ("output before an unknown word", "push 1|pall|foo"),
            ("output before a bad operand", "push 1|pall|push"),
            ("output before an empty stack", "push 1|pint|pop|pint"),
            ("output before a division by zero", "push 1|push 0|pall|div"),
            ("nothing after an unknown word", "push 1|foo|pall"),
            ("nothing after a bad operand", "push 1|push x|pall"),
            ("nothing after a short stack", "push 1|swap|pall"),
            ("nothing after a division by zero", "push 1|push 0|mod|pall"),
            ("the first error wins", "pop|foo"),
            ("one error only", "foo|bar")),
    ];
}
