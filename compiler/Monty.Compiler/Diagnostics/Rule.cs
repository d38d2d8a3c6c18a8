using static Monty.Compiler.DiagnosticSeverity;

namespace Monty.Compiler.Diagnostics;

/// <summary>A kind of diagnostic. A released code keeps its meaning for good.</summary>
internal sealed class Rule(string code, DiagnosticSeverity severity, string title, string description)
{
    public static readonly Rule
        UnknownInstruction = new("MT0001", Error, "Unknown instruction",
            "A line starts with a lower-case opcode, or with # for a comment."),
        BadOperand = new("MT0002", Error, "Missing or bad operand",
            "push takes one decimal integer that fits in 32 bits."),
        ShortStack = new("MT0101", Warning, "Too few values on the stack",
            "The program stops, as the instruction needs more values than the stack has. Push them first."),
        DivisionByZero = new("MT0102", Warning, "Division by zero",
            "The program stops, as div and mod divide by the top value, which must not be zero."),
        NotACharacter = new("MT0103", Warning, "The value is not a character",
            "The program stops, as pchar takes only 0 to 127. pint prints any number."),
        Wraps = new("MT0201", Warning, "Arithmetic wraps",
            "The result does not fit in 32 bits, and becomes another number. Keep the values smaller."),
        IgnoredNumber = new("MT0202", Warning, "A number is ignored",
            "Only push takes a number, and only one. Push each on a line of its own."),
        IgnoredInstruction = new("MT0203", Warning, "A second instruction is ignored",
            "Only the first instruction of a line runs. Put each on a line of its own."),
        ByteOrderMark = new("MT0301", Note, "Byte-order mark",
            "Most C interpreters reject a byte-order mark. Save the file as UTF-8 without one."),
        CarriageReturn = new("MT0302", Note, "CRLF or CR line ends",
            "Most C interpreters read a CR as part of a word. Save the file with LF line ends."),
        Tab = new("MT0303", Note, "A tab as a blank",
            "Some C interpreters read a tab as part of a word. Use spaces."),
        UnusualBlank = new("MT0304", Note, "An unusual blank",
            "Most C interpreters read VT, FF and the Unicode spaces as part of a word. Use plain spaces."),
        PlusSign = new("MT0305", Note, "A plus sign",
            "Most C interpreters reject a plus sign before a number. Leave it out."),
        TrappingDivision = new("MT0306", Note, "A division that traps in C",
            "Dividing -2147483648 by -1 wraps here, but kills most C interpreters with SIGFPE.");

    public static readonly Rule[] All =
    [
        UnknownInstruction, BadOperand, ShortStack, DivisionByZero, NotACharacter, Wraps, IgnoredNumber,
        IgnoredInstruction, ByteOrderMark, CarriageReturn, Tab, UnusualBlank, PlusSign, TrappingDivision,
    ];

    public string Code => code;

    public DiagnosticSeverity Severity => severity;

    public string Title => title;

    public string Description => description;

    /// <summary>Whether a run stops at such a place.</summary>
    public bool StopsProgram =>
        Severity == Error || this == ShortStack || this == DivisionByZero || this == NotACharacter;
}
