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

/// <summary>What a block is to a student. In the order of the same list in <c>blocks.c</c>.</summary>
internal enum Thing
{
    SomeBlock,
    Nodes,
    LineBuffer,
    OpenFile,
}

/// <summary>Where memory that was never set comes from.</summary>
/// <param name="Place">The call that allocated it, or the function whose variable it is.</param>
/// <param name="IsAllocation">False for a local variable.</param>
internal sealed record UnsetOrigin(CodePlace Place, bool IsAllocation);

/// <summary>One thing that a tool found, and the innermost of the interpreter's own functions at the time.</summary>
internal sealed record MemoryError(MemoryErrorKind Kind, string Finder, string What, CodePlace? Place)
{
    /// <summary>For memory that was not released.</summary>
    public Thing Thing { get; init; }

    /// <summary>For memory that was not released. A line or a node is one thing, whichever call gave it.</summary>
    public string Name => Thing switch
    {
        Thing.Nodes => "the stack's nodes",
        Thing.LineBuffer => "the line from getline",
        Thing.OpenFile => $"the file from fopen in {Where}",
        _ => $"what is allocated in {Where}",
    };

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

    /// <summary>A sentence without its full stop.</summary>
    public string Clause => Kind switch
    {
        _ when Origin is { IsAllocation: true } =>
            $"memory allocated in {Origin.Place} is never set, or only in part, and {Where} uses it",
        _ when Origin is not null => $"a local variable of {Origin.Place} is never set, and {Where} uses it",
        MemoryErrorKind.BadAccess => $"{Finder} found a bad use of memory in {Where}: {What}",
        MemoryErrorKind.Undefined => $"{Finder} found undefined behaviour in {Where}: {What}",
        MemoryErrorKind.LeftBehind => $"{Name} {Need}",
        _ when Thing is Thing.LineBuffer or Thing.OpenFile => $"{Name} {Need} before the last pointer to it is lost",
        _ => $"{Finder} found a leak of memory allocated in {Where}: {What}",
    };

    private string Need => Thing == Thing.Nodes ? "need free" : Thing == Thing.OpenFile ? "needs fclose" : "needs free";
}
