using Monty.Compiler.Syntax;
using static Monty.Compiler.DiagnosticSeverity;

namespace Monty.Compiler.Diagnostics;

/// <summary>
/// A kind of diagnostic: one row of the table below. A released code keeps its meaning for good. A row that is made by
/// <see cref="BadTop"/> has its own words, and those of the rest are in <see cref="Explainer"/>.
/// </summary>
internal sealed class Rule(string code, DiagnosticSeverity severity, string title, string example, bool stops)
{
    /// <summary>The rows, in order. Each adds itself.</summary>
    public static readonly List<Rule> All = [];

    public static readonly Rule
        UnknownInstruction = Row("MT0001", Error, "Unknown instruction", "psuh 1", stops: true),
        BadOperand = Row("MT0002", Error, "Missing or bad operand", "push", stops: true),
        ShortStack = Row("MT0101", Warning, "Too few values on the stack", "push 1\nadd", stops: true),
        DivisionByZero = BadTop("MT0102", [Opcode.Div, Opcode.Mod], "Division by zero", "push 1\npush 0\ndiv",
            "divides the second value by the top one."),
        NotACharacter = BadTop("MT0103", [Opcode.Pchar], "The value is not a character", "push 200\npchar",
            "takes an ASCII code, 0 to 127; pint prints any number."),
        Wraps = Row("MT0201", Warning, "Arithmetic wraps", "push 2147483647\npush 1\nadd"),
        IgnoredNumber = Row("MT0202", Warning, "A number is ignored", "push 1 2"),
        IgnoredInstruction = Row("MT0203", Warning, "A second instruction is ignored", "push 1 pall"),
        ByteOrderMark = Row("MT0301", Note, "Byte-order mark", "\uFEFFnop"),
        CarriageReturn = Row("MT0302", Note, "CRLF or CR line ends", "nop\r\n"),
        Tab = Row("MT0303", Note, "A tab as a blank", "push\t1"),
        UnusualBlank = Row("MT0304", Note, "An unusual blank", "push\u00A01"),
        PlusSign = Row("MT0305", Note, "A plus sign", "push +1"),
        TrappingDivision = Row("MT0306", Note, "A division that traps in C", "push -2147483648\npush -1\nmod");

    private Opcode[] _opcodes = [];

    public string Code => code;

    public DiagnosticSeverity Severity => severity;

    public string Title => title;

    /// <summary>A program whose only diagnostic is of this kind.</summary>
    public string Example => example;

    /// <summary>Whether a run stops at such a place.</summary>
    public bool StopsProgram => stops;

    /// <summary>If it blames the top value: what the opcode wants, to follow its name. Otherwise null.</summary>
    public string? Lesson { get; private set; }

    /// <returns>The rule for a top value that an opcode cannot take, or null if it takes any.</returns>
    public static Rule? ForBadTop(Opcode opcode) => All.Find(rule => rule._opcodes.Contains(opcode));

    private static Rule Row(string code, DiagnosticSeverity severity, string title, string example, bool stops = false)
    {
        All.Add(new Rule(code, severity, title, example, stops));
        return All[^1];
    }

    private static Rule BadTop(string code, Opcode[] opcodes, string title, string example, string lesson)
    {
        Rule rule = Row(code, Warning, title, example, stops: true);
        (rule._opcodes, rule.Lesson) = (opcodes, lesson);
        return rule;
    }
}
