using Monty.Tester.Processes;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Judging;

/// <summary>Their names in JSON are released, and are in <c>JsonTestReport</c>.</summary>
internal enum SymptomKind
{
    Hung,
    TooMuchOutput,
    Crashed,
    NotImplemented,
    ErrorOnOutput,
    OutputOnError,
    MissedError,
    SilentError,
    FalseError,
    WrongLineNumber,
    WrongMessage,
    KeptRunning,
    LostOutput,
    WrongOutput,
    WrongStatus,
    Misuse,
    Leak,
    UndefinedBehaviour,
    MallocFailure,
    Varies,
    WrongLink,
}

/// <summary>One way in which a run differs from the right one. A run may have several.</summary>
/// <param name="Kind">What differs.</param>
/// <param name="Actual">The run that shows it.</param>
/// <param name="Detail">
/// What tells it from others of its kind, such as a place in the C or the wrong part of a message. It names no opcode,
/// so that several opcodes can show one symptom.
/// </param>
internal sealed record Symptom(SymptomKind Kind, Outcome Actual, string Detail = "")
{
    /// <summary>What a sanitizer or valgrind said.</summary>
    public MemoryError? Memory { get; init; }

    /// <summary>Equal for two runs that show the same. Whether a bad use of memory also crashes is chance.</summary>
    public (SymptomKind Kind, string Detail) Identity => (Kind == Crashed && Memory is not null ? Misuse : Kind, Detail);

    /// <summary>Whether the run did not come to its own end.</summary>
    public bool IsSevere => Kind is Hung or TooMuchOutput or Crashed || Actual.Signal is not null;

    /// <summary>
    /// Whether the run took another course than the right one. A run that only reports its error badly, or leaks, can
    /// still serve as a control.
    /// </summary>
    public bool Derails => IsSevere || Kind is NotImplemented or MissedError or SilentError or FalseError or LostOutput
        or WrongOutput or Varies;
}
