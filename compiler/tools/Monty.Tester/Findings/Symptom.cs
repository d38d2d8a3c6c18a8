using Monty.Tester.Memory;

namespace Monty.Tester.Findings;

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
}

/// <summary>How a run went wrong.</summary>
/// <param name="Kind">What a shrunk program must still show.</param>
/// <param name="Sentence">The same for a person. It may quote the interpreter, so it is not yet safe to show.</param>
/// <param name="Key">If the symptom itself points at a cause, a text that is the same for the same cause.</param>
internal sealed record Symptom(SymptomKind Kind, string Sentence, string? Key = null)
{
    /// <summary>Where in the interpreter's C it shows.</summary>
    public CodePlace? Place { get; init; }

    /// <summary>Whether any program would show it, as with a wrong status, so that its program says nothing.</summary>
    public bool IsGeneral { get; init; } = Key is not null;

    /// <summary>Whether it can be seen with no tool but the interpreter.</summary>
    public bool IsVisible => Kind < SymptomKind.Memory;
}
