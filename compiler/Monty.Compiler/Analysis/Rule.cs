using static Monty.Compiler.DiagnosticSeverity;

namespace Monty.Compiler.Analysis;

/// <summary>A kind of diagnostic. A released code keeps its meaning for good.</summary>
internal sealed class Rule(string code, DiagnosticSeverity severity, string title)
{
    public static readonly Rule UnknownInstruction = new("MT0001", Error, "Unknown instruction");
    public static readonly Rule BadOperand = new("MT0002", Error, "Missing or bad operand");

    public static readonly Rule ShortStack = new("MT0101", Warning, "Too few values on the stack");
    public static readonly Rule DivisionByZero = new("MT0102", Warning, "Division by zero");
    public static readonly Rule NotACharacter = new("MT0103", Warning, "The value is not a character");

    public static readonly Rule Wraps = new("MT0201", Warning, "Arithmetic wraps");
    public static readonly Rule IgnoredNumber = new("MT0202", Warning, "A number is ignored");
    public static readonly Rule IgnoredInstruction = new("MT0203", Warning, "A second instruction is ignored");

    public static readonly Rule ByteOrderMark = new("MT0301", Note, "Byte-order mark");
    public static readonly Rule CarriageReturn = new("MT0302", Note, "CRLF or CR line ends");
    public static readonly Rule Tab = new("MT0303", Note, "A tab as a blank");
    public static readonly Rule UnusualBlank = new("MT0304", Note, "An unusual blank");
    public static readonly Rule PlusSign = new("MT0305", Note, "A plus sign");
    public static readonly Rule TrappingDivision = new("MT0306", Note, "A division that traps in C");

    public static readonly Rule[] All =
    [
        UnknownInstruction, BadOperand, ShortStack, DivisionByZero, NotACharacter, Wraps, IgnoredNumber,
        IgnoredInstruction, ByteOrderMark, CarriageReturn, Tab, UnusualBlank, PlusSign, TrappingDivision,
    ];

    public string Code => code;

    public DiagnosticSeverity Severity => severity;

    public string Title => title;

    /// <summary>Whether a run stops at such a place.</summary>
    public bool StopsProgram => Severity == Error || this == ShortStack || this == DivisionByZero || this == NotACharacter;
}
