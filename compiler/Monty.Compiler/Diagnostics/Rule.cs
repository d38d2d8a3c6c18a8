using static Monty.Compiler.DiagnosticSeverity;

namespace Monty.Compiler.Diagnostics;

/// <summary>
/// A kind of diagnostic. A released code keeps its meaning for good. What is said of it is in <see cref="Explainer"/>.
/// </summary>
internal sealed class Rule(string code, DiagnosticSeverity severity, string title, string example)
{
    public static readonly Rule
        UnknownInstruction = new("MT0001", Error, "Unknown instruction", "psuh 1"),
        BadOperand = new("MT0002", Error, "Missing or bad operand", "push"),
        ShortStack = new("MT0101", Warning, "Too few values on the stack", "push 1\nadd"),
        DivisionByZero = new("MT0102", Warning, "Division by zero", "push 1\npush 0\ndiv"),
        NotACharacter = new("MT0103", Warning, "The value is not a character", "push 200\npchar"),
        Wraps = new("MT0201", Warning, "Arithmetic wraps", "push 2147483647\npush 1\nadd"),
        IgnoredNumber = new("MT0202", Warning, "A number is ignored", "push 1 2"),
        IgnoredInstruction = new("MT0203", Warning, "A second instruction is ignored", "push 1 pall"),
        ByteOrderMark = new("MT0301", Note, "Byte-order mark", "\uFEFFnop"),
        CarriageReturn = new("MT0302", Note, "CRLF or CR line ends", "nop\r\n"),
        Tab = new("MT0303", Note, "A tab as a blank", "push\t1"),
        UnusualBlank = new("MT0304", Note, "An unusual blank", "push\u00A01"),
        PlusSign = new("MT0305", Note, "A plus sign", "push +1"),
        TrappingDivision = new("MT0306", Note, "A division that traps in C", "push -2147483648\npush -1\nmod");

    public static readonly Rule[] All =
    [
        UnknownInstruction, BadOperand, ShortStack, DivisionByZero, NotACharacter, Wraps, IgnoredNumber,
        IgnoredInstruction, ByteOrderMark, CarriageReturn, Tab, UnusualBlank, PlusSign, TrappingDivision,
    ];

    public string Code => code;

    public DiagnosticSeverity Severity => severity;

    public string Title => title;

    /// <summary>A program whose only diagnostic is of this kind.</summary>
    public string Example => example;

    /// <summary>Whether a run stops at such a place.</summary>
    public bool StopsProgram =>
        Severity == Error || this == ShortStack || this == DivisionByZero || this == NotACharacter;
}
