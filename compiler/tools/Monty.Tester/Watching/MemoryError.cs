namespace Monty.Tester.Watching;

/// <summary>From the most serious to the least. The last two fail only a strict run.</summary>
internal enum MemoryErrorKind
{
    BadAccess,
    Leak,
    Undefined,
    StillReachable,
}

/// <summary>One thing that a tool found, and the innermost of the interpreter's own functions at the time.</summary>
internal sealed record MemoryError(MemoryErrorKind Kind, string Finder, string What, CodePlace? Place)
{
    /// <summary>For memory that was not freed, whether it is an open file.</summary>
    public bool IsFile { get; init; }

    public string Where => Place?.ToString() ?? "an unnamed function";

    public string Sentence => Kind switch
    {
        MemoryErrorKind.BadAccess => $"{Finder} found a bad use of memory in {Where}: {What}.",
        MemoryErrorKind.Undefined => $"{Finder} found undefined behaviour in {Where}: {What}.",
        MemoryErrorKind.StillReachable when IsFile => $"the file opened in {Where} is never closed with fclose.",
        _ => $"{Finder} found a leak of memory allocated in {Where}: {What}.",
    };
}
