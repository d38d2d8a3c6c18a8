namespace Monty.Tester.Watching;

/// <summary>From the most serious to the least.</summary>
internal enum MemoryErrorKind
{
    BadAccess,

    /// <summary>A block to which the interpreter has dropped its last pointer.</summary>
    Leak,

    /// <summary>A block or a file that it could still have released on its way out.</summary>
    LeftBehind,

    /// <summary>Fails only a strict run.</summary>
    Undefined,
}

/// <summary>Where memory that was never set comes from.</summary>
/// <param name="Place">The call that allocated it, or the function whose variable it is.</param>
/// <param name="IsAllocation">False for a local variable.</param>
internal sealed record UnsetOrigin(CodePlace Place, bool IsAllocation);

/// <summary>One thing that a tool found, and the innermost of the interpreter's own functions at the time.</summary>
internal sealed record MemoryError(MemoryErrorKind Kind, string Finder, string What, CodePlace? Place)
{
    /// <summary>For memory that was not freed, whether it is an open file.</summary>
    public bool IsFile { get; init; }

    /// <summary>For memory that was left behind: the call of exit or the end of main, if the harness saw it.</summary>
    public CodePlace? WayOut { get; init; }

    /// <summary>For a use of memory that was never set, where that memory comes from.</summary>
    public UnsetOrigin? Origin { get; init; }

    /// <summary>Whether the tool knows the block or variable. If not, the pointer may be rubbish.</summary>
    public bool IsAtKnownBlock { get; init; }

    /// <summary>For a bad use of a block from malloc, where that was allocated.</summary>
    public CodePlace? AllocatedAt { get; init; }

    /// <summary>For a use of freed memory, where it was freed.</summary>
    public CodePlace? FreedAt { get; init; }

    /// <summary>
    /// The same for two errors of one bug. A node that pop frees but leaves in the list is read by whatever comes next.
    /// </summary>
    public string Identity => FreedAt is null ? Where : $"freed in {FreedAt}";

    public string Where => Place?.ToString() ?? "an unnamed function";

    public string Sentence => Kind switch
    {
        _ when Origin is { IsAllocation: true } =>
            $"memory allocated in {Origin.Place} is never set, or only in part, and {Where} uses it.",
        _ when Origin is not null => $"a local variable of {Origin.Place} is never set, and {Where} uses it.",
        MemoryErrorKind.BadAccess => $"{Finder} found a bad use of memory in {Where}: {What}.",
        MemoryErrorKind.Undefined => $"{Finder} found undefined behaviour in {Where}: {What}.",
        MemoryErrorKind.LeftBehind when IsFile => $"the file opened in {Where} needs fclose.",
        MemoryErrorKind.LeftBehind => $"what is allocated in {Where} needs free.",
        _ => $"{Finder} found a leak of memory allocated in {Where}: {What}.",
    };
}
