using System.Text;
using Monty.Compiler.Diagnostics.Hints;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using static System.FormattableString;
using static Monty.Compiler.DiagnosticSeverity;

namespace Monty.Compiler.Diagnostics;

/// <summary>A kind of diagnostic: one row of the table below, with its words. A released code keeps its meaning.</summary>
internal sealed class Rule(
    string code, DiagnosticSeverity severity, string title, string example, Func<Site, Explanation> explain)
{
    /// <summary>The rows, in order. Each adds itself.</summary>
    public static readonly List<Rule> All = [];

    public static readonly Rule
        UnknownInstruction = Row("MT0001", Error, "Unknown instruction", "psuh 1", stops: true,
            explain: site => OfMalformed(site, OpcodeHints.For(FaultyWordAt(site)))),
        BadOperand = Row("MT0002", Error, "Missing or bad operand", "push", stops: true,
            explain: site => OfMalformed(
                site, OperandHints.For(site.Span == site.Instruction.Span ? new("", "") : FaultyWordAt(site)))),
        ShortStack = Row("MT0101", Warning, "Too few values on the stack", "push 1\nadd", OfShortStack, stops: true),
        DivisionByZero = BadTop("MT0102", [Opcode.Div, Opcode.Mod], "Division by zero", "push 1\npush 0\ndiv",
            "divides the second value by the top one."),
        NotACharacter = BadTop("MT0103", [Opcode.Pchar], "The value is not a character", "push 200\npchar",
            "takes an ASCII code, 0 to 127; pint prints any number."),
        Wraps = Row("MT0201", Warning, "Arithmetic wraps", "push 2147483647\npush 1\nadd", OfWrap),
        IgnoredNumber = Row("MT0202", Warning, "A number is ignored", "push 1 2", OfIgnoredNumber),
        IgnoredInstruction = Row("MT0203", Warning, "A second instruction is ignored", "push 1 pall", site => new(
            $"'{site.Text}' is ignored: a line holds one instruction",
            "Put each instruction on a line of its own, or start a comment with #.",
            Fixes.ForIgnoredInstruction(site.Instruction, site.Span, site.Source))),
        ByteOrderMark = InText("MT0301", Note, "Byte-order mark", "\uFEFFnop",
            find: tree => tree.Source.MarkedEncoding is null ? [] : [default],
            explain: site => new(
                $"the file is {site.Source.MarkedEncoding!.WebName.ToUpperInvariant()} with a byte-order mark, "
                    + "which most C interpreters reject",
                "To run it on those, save it as UTF-8 without a byte-order mark.")),
        CarriageReturn = InText("MT0302", Note, "CRLF or CR line ends", "nop\r\n",
            find: GreySpellings.CarriageReturn,
            explain: site => new(
                $"lines end in {(site.Source.Bytes[site.Span.Start..].StartsWith("\r\n"u8) ? "CRLF" : "CR")}, "
                    + "and most C interpreters read the CR as part of a word",
                "To run it on those, save it with LF line ends.")),
        Tab = InText("MT0303", Note, "A tab as a blank", "push\t1",
            find: tree => GreySpellings.InCode(tree, "\t"u8),
            explain: site => new(
                "a tab stands as a blank, which some C interpreters read as part of a word",
                "To run it on those, use spaces.",
                Fixes.ForBlanks(site.Span, site.Source))),
        UnusualBlank = InText("MT0304", Note, "An unusual blank", "push\u00A01",
            find: tree => GreySpellings.InCode(tree, Words.UnusualBlankStarts),
            explain: site => new(
                $"{CharacterHints.CodePoint(Rune.GetRuneAt(site.Text, 0))} stands as a blank, "
                    + "which most C interpreters read as part of a word",
                "Text copied from a web page often has these. To run it on those interpreters, type a plain space.",
                Fixes.ForBlanks(site.Span, site.Source))),
        PlusSign = InText("MT0305", Note, "A plus sign", "push +1",
            find: tree => GreySpellings.InCode(tree, "+"u8),
            explain: site => new(
                "the number has a plus sign, which most C interpreters reject",
                "To run it on those, leave the sign out.",
                new Fix(site.Span, ""))),
        TrappingDivision = Row("MT0306", Note, "A division that traps in C", "push -2147483648\npush -1\nmod", _ => new(
            "dividing -2147483648 by -1 kills most C interpreters with SIGFPE",
            "Here the quotient wraps to -2147483648, and the remainder is 0."));

    private Opcode[] _opcodes = [];

    public string Code => code;

    public DiagnosticSeverity Severity => severity;

    public string Title => title;

    /// <summary>A program whose only diagnostic is of this kind.</summary>
    public string Example => example;

    /// <summary>Makes the message, the hint and any fix.</summary>
    public Func<Site, Explanation> Explain => explain;

    /// <summary>Searches the text, in order. Null for a rule that <see cref="Checker"/> finds in another way.</summary>
    public Func<SyntaxTree, IEnumerable<TextSpan>>? Find { get; private init; }

    /// <summary>Whether a run stops at such a place.</summary>
    public bool StopsProgram { get; private init; }

    public bool BlamesTop => _opcodes is not [];

    /// <returns>The rule for a top value that an opcode cannot take, or null if it takes any.</returns>
    public static Rule? ForBadTop(Opcode opcode) => All.Find(rule => rule._opcodes.Contains(opcode));

    private static Rule Row(
        string code, DiagnosticSeverity severity, string title, string example, Func<Site, Explanation> explain,
        bool stops = false) => Add(new(code, severity, title, example, explain) { StopsProgram = stops });

    /// <summary>A rule about the text, which a file gets once: at the first place that <c>find</c> gives.</summary>
    private static Rule InText(
        string code, DiagnosticSeverity severity, string title, string example,
        Func<SyntaxTree, IEnumerable<TextSpan>> find, Func<Site, Explanation> explain) =>
        Add(new(code, severity, title, example, explain) { Find = find });

    /// <summary>A rule for opcodes that refuse some top value. The lesson follows the opcode's name.</summary>
    private static Rule BadTop(string code, Opcode[] opcodes, string title, string example, string lesson) => Add(
        new(code, Warning, title, example, site => OfBadTop(site, lesson)) { StopsProgram = true, _opcodes = opcodes });

    private static Rule Add(Rule rule)
    {
        All.Add(rule);
        return rule;
    }

    // The words that are too long to stand in their rows.

    private static Explanation OfMalformed(Site site, Advice advice) => new(
        MalformedLine.Message(site.Instruction, site.Source[site.Instruction.Span]),
        advice.Text,
        Fixes.ForMalformed(site.Span, advice, site.Source));

    private static FaultyWord FaultyWordAt(Site site)
    {
        TextSpan restOfLine = site.Span with { End = site.Source.LineAt(site.Span.Start).End };
        return new(site.Text, MalformedLine.Quote(site.Source[restOfLine]));
    }

    private static Explanation OfShortStack(Site site)
    {
        (Stop stop, _, _, int shrinking) = FaultSite.Of(site.Run);
        Opcode opcode = stop.Instruction.Opcode;
        string missing = Wording.Count(opcode.Needs - stop.Depth, "more value");
        string lead = shrinking > 0 ? $", or look at line {shrinking}, the last to take one away" : "";
        return new(stop.Message, $"The program stops here. Push {missing} first{lead}.")
        {
            Cause = $"{opcode.Name} needs {Wording.Count(opcode.Needs, "value")}, and the stack has {stop.Depth}",
            CauseLine = shrinking,
        };
    }

    private static Explanation OfBadTop(Site site, string lesson)
    {
        FaultSite fault = FaultSite.Of(site.Run);
        string queueReminder = fault.Machine.IsQueue ? " In queue mode, push adds at the bottom, not on top." : "";
        return new(fault.Stop.Message, $"The program stops here. {site.Instruction.Opcode.Name} {lesson}{queueReminder}")
        {
            Cause = Invariant($"the top value is {fault.Machine.Values[0]}, from line {fault.TopOrigin}"),
            CauseLine = fault.TopOrigin,
        };
    }

    private static Explanation OfWrap(Site site)
    {
        (string name, long exact) = (site.Instruction.Opcode.Name, site.Problem.Value);
        return new(
            Invariant($"{name} wraps: {exact} does not fit in 32 bits, and becomes {(int)exact}"),
            $"{OperandHints.Range} In C this overflow is undefined, though most interpreters wrap too.");
    }

    private static Explanation OfIgnoredNumber(Site site)
    {
        string name = site.Instruction.Opcode.Name;
        return site.Instruction.Opcode == Opcode.Push
            ? new(
                $"'{site.Text}' is ignored: push takes one number",
                "Push each number on a line of its own, and write a large one without spaces.")
            : new(
                $"'{site.Text}' is ignored: {name} takes no operand",
                $"Only push takes one. To work on a number, push it first; to repeat {name}, repeat the line.");
    }
}
