using Monty.Tester.Watching;

namespace Monty.Tester.Judging;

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
    Memory,
    Leak,
    UndefinedBehaviour,
    MallocFailure,
    Varies,
    WrongLink,
}

/// <summary>One way in which a run differs from the right one. A run may have several.</summary>
/// <param name="Kind">What differs.</param>
internal sealed record Symptom(SymptomKind Kind)
{
    /// <summary>For a wrong message, the part that is wrong. The same slip in many messages is one bug.</summary>
    public Edit? Edit { get; init; }

    /// <summary>For a crash, whether it came after the right error, in the clean-up that all errors share.</summary>
    public bool FollowsError { get; init; }

    /// <summary>What a sanitizer or valgrind said.</summary>
    public MemoryError? Memory { get; init; }

    /// <summary>Whether it can be seen with no tool but the interpreter.</summary>
    public bool IsVisible => Kind < SymptomKind.Memory;

    /// <summary>Whether the run did not come to its own end, or used memory that it must not.</summary>
    public bool IsSevere => Kind is <= SymptomKind.Crashed or SymptomKind.Memory;

    public bool IsLike(Symptom other) => Kind == other.Kind && Edit == other.Edit;
}

/// <summary>A message has <paramref name="Wrong"/> where it should have <paramref name="Right"/>.</summary>
internal sealed record Edit(string Right, string Wrong);
