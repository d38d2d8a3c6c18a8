using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Judging;

/// <summary>Their names in JSON are released, and are in <c>JsonTestReport</c>.</summary>
internal enum SymptomKind
{
    Hung,
    TooMuchOutput,
    Crashed,
    CrashedAtAccess,
    NotImplemented,
    ErrorOnOutput,
    OutputOnError,
    MissedError,
    SilentError,
    FalseError,
    AnotherError,
    WrongLineNumber,
    WrongMessage,
    ExtraLine,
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

/// <summary>How a symptom bears on the others of its run.</summary>
internal enum Role
{
    Ordinary,

    /// <summary>A slip in how a run tells its result, such as a typo. No wild pointer causes that.</summary>
    Reporting,

    /// <summary>Anything may happen after it, unlike after a leak.</summary>
    Wild,

    /// <summary>No feature is to blame for it. It is an entry of its own, whatever else is wrong.</summary>
    Standalone,
}

internal static class SymptomTable
{
    public static (Aspect Aspect, Role Role) RowOf(SymptomKind kind) => kind switch
    {
        Hung or TooMuchOutput or Crashed or LostOutput or WrongOutput => (Aspect.Path, Role.Ordinary),
        NotImplemented or MissedError or FalseError or AnotherError => (Aspect.Path, Role.Ordinary),
        Varies => (Aspect.Path, Role.Wild),
        Misuse or CrashedAtAccess => (Aspect.Access, Role.Wild),
        NeverSet => (Aspect.Access, Role.Standalone),
        ErrorOnOutput or OutputOnError => (Aspect.Stream, Role.Reporting),
        WrongLineNumber => (Aspect.LineNumber, Role.Ordinary),
        WrongMessage or SilentError => (Aspect.Wording, Role.Reporting),
        WrongStatus or KeptRunning or ExtraLine => (Aspect.Exit, Role.Reporting),
        Leak => (Aspect.Leak, Role.Ordinary),
        LeftBehind => (Aspect.Leak, Role.Standalone),
        UndefinedBehaviour => (Aspect.Arithmetic, Role.Ordinary),
        WrongLink => (Aspect.Link, Role.Ordinary),
        MallocFailure => (Aspect.Recovery, Role.Wild),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
