using Monty.Tester.Memory;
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
    NeverSet,
    Leak,
    LeftBehind,
    UndefinedBehaviour,
    MallocFailure,
    Varies,
    WrongLink,
}

/// <summary>The sides of a run that can be wrong apart from one another.</summary>
internal enum Aspect
{
    /// <summary>What it computes, which error it meets, and whether it comes to its end at all.</summary>
    Path,

    /// <summary>Its reads and writes of memory.</summary>
    Access,

    /// <summary>Which of standard output and standard error a text goes to.</summary>
    Stream,

    LineNumber,

    /// <summary>The words of an error that is due.</summary>
    Wording,

    /// <summary>Its exit status, and whether it stops after an error.</summary>
    Exit,

    Leak,
    Arithmetic,
    Link,

    /// <summary>What it does after an allocation has failed.</summary>
    Recovery,
}

/// <summary>One way in which a run differs from the right one. A run may have several.</summary>
/// <param name="Kind">What differs. For a wrong link, make a <see cref="LinkSymptom"/>.</param>
/// <param name="Actual">The run that shows it.</param>
/// <param name="Detail">
/// What tells it from others of its kind, such as a place in the C or the wrong part of a message. It names no opcode,
/// so that several opcodes can show one symptom.
/// </param>
internal record Symptom(SymptomKind Kind, Outcome Actual, string Detail = "")
{
    /// <summary>What a sanitizer or valgrind said.</summary>
    public MemoryError? Memory { get; init; }

    /// <summary>Equal for two runs that show the same. Whether a bad use of memory also crashes is chance.</summary>
    public (SymptomKind Kind, string Detail) Identity => (Kind == Crashed && Memory is not null ? Misuse : Kind, Detail);

    public Aspect Aspect => Kind switch
    {
        Misuse or NeverSet => Aspect.Access,
        Crashed when Memory is not null => Aspect.Access,
        ErrorOnOutput or OutputOnError => Aspect.Stream,
        WrongLineNumber => Aspect.LineNumber,
        WrongMessage when Detail == Comparison.AnotherError => Aspect.Path,
        WrongMessage when Detail == Comparison.ExtraLine => Aspect.Exit,
        WrongMessage or SilentError => Aspect.Wording,
        WrongStatus or KeptRunning => Aspect.Exit,
        Leak or LeftBehind => Aspect.Leak,
        UndefinedBehaviour => Aspect.Arithmetic,
        SymptomKind.WrongLink => Aspect.Link,
        MallocFailure => Aspect.Recovery,
        _ => Aspect.Path,
    };

    /// <summary>Whether the run took another path than the right one.</summary>
    public bool Derails => Aspect == Aspect.Path;

    /// <summary>For a fault of memory: whether anything may happen after it, unlike after a leak.</summary>
    public bool IsWild => Kind is Misuse or Crashed or MallocFailure or Varies;

    /// <summary>For a fault of memory: whether it is an entry of its own, whatever else is wrong.</summary>
    public bool StandsAlone => Kind is LeftBehind or NeverSet;

    public bool NeedsValgrind => Memory?.Finder == Valgrind.Name;

    /// <summary>
    /// Whether it is a slip in how a run tells its result, such as a typo, which no wild pointer causes.
    /// </summary>
    public bool IsInReporting => Aspect is Aspect.Stream or Aspect.Wording or Aspect.Exit;

    /// <summary>A pointer that was never set points anywhere, and a number that was never set changes.</summary>
    public bool SuggestsUnsetMemory => Kind == Varies || Memory?.What.Contains("wild pointer") == true;

    /// <summary>Whether a smaller or a repaired program still fails in the way that this one did.</summary>
    public bool IsLike(Symptom other) => other.Aspect == Aspect;

    /// <summary>
    /// Whether the bug behind this symptom could be behind the other too. A typo in the message for "foo" could be why
    /// the message for "  foo" is wrong, though in other letters. It could not be why "  foo" crashes.
    /// </summary>
    public bool CouldCause(Symptom other) => Aspect switch
    {
        Aspect.Path => true,
        Aspect.Access => !other.IsInReporting,
        _ => other.Aspect == Aspect,
    };
}

/// <summary>A wrong link that changed no result.</summary>
internal sealed record LinkSymptom(WrongLink Link, Outcome Actual) : Symptom(SymptomKind.WrongLink, Actual);
