namespace Monty.Conformance.Findings;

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
}

/// <summary>How a run went wrong.</summary>
/// <param name="Kind">What a shrunk program must still show.</param>
/// <param name="Sentence">The same for a person. It may quote the interpreter, so it is not yet safe to show.</param>
/// <param name="Key">
/// If the symptom alone tells its cause, whatever the program, a text that is the same for the same cause.
/// Otherwise null, and the cause is told by what the program needs to show it.
/// </param>
internal sealed record Symptom(SymptomKind Kind, string Sentence, string? Key = null);
