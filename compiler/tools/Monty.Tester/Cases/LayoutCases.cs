using Monty.Compiler.Syntax;
using static Monty.Tester.Cases.Experiments;
using static Monty.Tester.Cases.OpcodeCases;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases for how a file is read. A control is the same program, written tidily.</summary>
internal static class LayoutCases
{
    // Past the fixed buffers and arrays that people choose.
    private static readonly int[] Lengths = [100, 300, 1100, 70_000];
    private static readonly int[] WordCounts = [12, 70, 1100];

    // A line of one byte is dropped by a reader that takes it for a newline.
    private static readonly string[] LastLines = ["  ", "# a note", "p"];

    // Each opcode and each kind of error, after the pushes that it needs.
    private static readonly (string Start, string Line)[] Subjects =
    [
        ("", "push 8"),
        .. Opcode.All.Except([Opcode.Push]).Select(opcode => (opcode == Opcode.Nop ? "" : Stack(2), opcode.Name)),
        ("", "foo"), (Stack(1), "push x"), (Stack(1), "push 1x"), (Stack(1), "push"),
        ("", "pint"), ("", "pop"), (Stack(1), "add"), ("push 7|push 0|", "div"), ("push 200|", "pchar"),
    ];

    public static IEnumerable<Case> All() =>
    [
        .. Others(Feature.LineEnd, ("a newline right after a word", "push 1|pall", "push 1 |pall ")),
        .. Crossed("a blank line", Feature.BlankLine, line => $"|{line}|"),
        .. Crossed("a line of spaces", Feature.BlankLine, line => $"   |{line}|"),
        .. Others(Feature.BlankLine, ("only blank lines", "||", ""), ("blank lines at the end", "push 1|||", "push 1")),

        .. Crossed("spaces before", Feature.SpacesBefore, line => $"  {line}|"),
        .. Crossed("spaces between", Feature.SpacesBetween, line => line.Replace(" ", "    ") + "|"),
        .. Crossed("spaces after", Feature.SpacesAfter, line => $"{line}  |"),

        // After a lone push, the words would be its operand.
        .. Crossed("words after", Feature.TextAfter, line => line == "push" ? "push|" : $"{line} and more|"),
        .. Others(
            Feature.TextAfter,
            ("a second number", "push 1 2|pall", "push 1|pall"),
            ("a number after an opcode", "push 1|pall 2", "push 1|pall"),
            ("a second opcode", "push 1 pall|pall pall", "push 1|pall"),
            ("four words after an operand", "push 1 a b c d|pall", "push 1|pall"),
            ("a number after a bad operand", "push x 1", "push x"),
            ("a number after an unknown word", "push1 1", "push1"),
            ("an opcode split by a blank", "push 1|p all", "push 1|p"),
            ("push split by a blank", "pu sh 1", "pu")),

        .. Crossed("a comment line", Feature.Comment, line => $"# a note|{line}|"),
        .. Others(
            Feature.Comment,
            ("no space after the mark", "#note|push 1|#push 2|pall", "push 1|pall"),
            ("the mark alone", "#|push 1|pall", "push 1|pall"),
            ("an indented comment", "   # push 2|push 1|pall", "push 1|pall"),
            ("indented, with no space after the mark", "   #note|push 1|pall", "push 1|pall"),
            ("two marks", "## title|push 1|pall", "push 1|pall"),
            ("only a comment", "# a note", "")),

        // Cutting a line at any '#' is one slip in splitting it, though it shows in both opcodes and operands.
        .. Others(
            Feature.LaterHash,
            ("a comment after an instruction", "push 1 # one|pall # all", "push 1 x one|pall x all"),
            ("pall#c", "pall#c", "pallxc"),
            ("pall#", "pall#", "pallx"),
            ("push 1#c", "push 1#c", "push 1xc"),
            ("push 1#", "push 1#", "push 1x"),
            ("a comment for an operand", "push # 1", "push x 1"),
            ("the mark for an operand", "push #", "push x")),
        .. Punctuation(),
        .. WithoutFinalNewline(),
        .. LongFiles(),
        .. LongLines(),

        // Skipping blanks by moving getline's own pointer uses up a little more of its buffer on each line.
        .. Others(Feature.SpacesBefore, ("300 indented lines", ManyLines("        pall|"), ManyLines("pall|"))),
    ];

    private static string ManyLines(string line) => Repeat(line, 300) + "push 1|pall";

    private static string GroupOf(Feature layout) => layout == Feature.Comment ? "comments" : "layout";

    private static IEnumerable<Case> Crossed(string name, Feature layout, Func<string, string> write) =>
        from subject in Subjects
        let written = write(subject.Line)
        where written != subject.Line + "|"
        let line = (subject.Start + written).Count('|')
        let stops = ((TestProgram)(subject.Start + written)).StateAfter(line) is null
        let probe = stops ? "" : "pall|"
        let tidy = $"{subject.Start}{subject.Line}|{probe}"
        let fullName = $"{name}: {NameOf(subject.Line, stops)}"
        select new Case(GroupOf(layout), fullName, layout, subject.Start + written + probe, line, tidy);

    private static string NameOf(string line, bool stops) => stops ? $"{line}, an error" : line;

    private static IEnumerable<Case> Others(Feature layout, params (string Name, string Program, string Tidy)[] cases) =>
        cases.Select(each => new Case(GroupOf(layout), each.Name, layout, each.Program, 0, each.Tidy));

    // Some split words at "$", with which cat -e shows the ends of lines. Some write "/n" or "\\t" among their blanks.
    private static IEnumerable<Case> Punctuation() =>
        from mark in Enumerable.Range('!', '~' - '!' + 1).Select(code => (char)code)
        where !char.IsLetterOrDigit(mark) && mark != '#'
        from start in (string[])["pall", "push 1"]
        select new Case("layout", $"{start}{mark}", Feature.Punctuation, new($"{start}{mark}\n"), 1, $"{start}x");

    // Short lines that do nothing, and then two that must still be read.
    private static IEnumerable<Case> LongFiles() =>
        from length in Lengths.Skip(1)
        let program = Repeat("pall|", length / "pall|".Length) + "push 1|pall"
        select new Case("layout", $"a file of over {length} bytes", Feature.LongFile, program, 0, "pall|push 1|pall");

    private static IEnumerable<Case> WithoutFinalNewline() =>
        from subject in Subjects.Concat(LastLines.Select(line => (Start: Stack(1), Line: line)))
        let whole = (TestProgram)$"{subject.Start}{subject.Line}|"
        let line = subject.Start.Count('|') + 1
        let name = $"no final newline: {NameOf($"'{subject.Line}'", whole.StateAfter(line) is null)}"
        select new Case("layout", name, Feature.NoFinalNewline, new(whole.Source[..^1]), line, whole);

    // The control is the same line, but short. So a case adds length alone, and is not also a test of comments.
    private static IEnumerable<Case> LongLines()
    {
        static Case Grown(string group, Feature feature, string name, int count, Func<int, string> program) =>
            new(group, name, feature, program(count), 1, program(2));
        static Case Long(string name, int length, Func<int, string> program) =>
            Grown("long lines", Feature.LongLine, name, length, program);

        yield return Grown("overflows", Feature.LongLine, "an unknown word of 40 bytes", 40, n => Repeat("x", n));
        yield return Grown(
            "overflows", Feature.LongLine, "an operand of 40 digits", 39, n => $"push {Repeat("0", n)}1|pall");
        foreach (int length in Lengths)
        {
            yield return Long($"{length} bytes of ignored text", length, n => $"push 1 {Repeat("x", n)}|pall");
            yield return Long($"{length} spaces before", length, n => $"{Repeat(" ", n)}push 1|pall");
            yield return Long($"{length} spaces between", length, n => $"push{Repeat(" ", n)}1|pall");
            yield return Long($"a comment of {length} bytes", length, n => $"#{Repeat("x", n)}|push 1|pall");
        }

        yield return Long("an unknown word of 300 bytes", 300, n => Repeat("x", n));
        yield return Long("an error after a long line", 5000, n => $"push 1 {Repeat("x", n)}|foo");
        foreach (int count in WordCounts)
        {
            yield return Grown("overflows", Feature.ManyWords, $"{count} words after an operand", count, n =>
                $"push 1{Repeat(" x", n)}|pall");
        }

        yield return Grown(
            "overflows", Feature.ManyWords, "a comment of 70 words", 70, n => $"#{Repeat(" x", n)}|push 1|pall");
    }
}
