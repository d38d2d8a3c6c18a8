using System.Runtime.InteropServices;

namespace Monty.Tester.Watching;

/// <summary>In the order of the same list in <c>log.c</c>.</summary>
internal enum EventKind
{
    Entered,
    WroteOutput,
    WroteError,
    Exited,
    LeftMain,
    FailedCall,
    ListLost,
    WrongLink,
    Read,
    Split,
    Compared,
    Allocated,
    Jumped,
    Dropped,
    LeftBehind,
}

/// <summary>Something that the harness saw while the interpreter was on a line of its program.</summary>
/// <param name="Kind">What it was.</param>
/// <param name="Line">The line of the Monty program.</param>
/// <param name="First">
/// The bytes written, the depth of the node with the wrong link, the size of a block, or <see cref="Caller"/>.
/// </param>
/// <param name="Second">Where that link points, or the <see cref="Thing"/> that a block is.</param>
/// <param name="Address">The function or the call, in the interpreter's code.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Event(EventKind Kind, int Line, int First, int Second, ulong Address)
{
    /// <summary>For a function that was entered, the address of the call.</summary>
    public ulong Caller => (uint)First;

    public ulong[] Addresses => Kind == EventKind.Entered ? [Address, Caller] : [Address];
}

/// <summary>After a line, the upward link of the node at some depth does not point to the node above it.</summary>
/// <param name="Line">The line of the Monty program.</param>
/// <param name="Depth">Zero for the top node.</param>
/// <param name="Target">The depth of the node that it does point to, or one of the constants.</param>
/// <param name="Field">Its name in the C, if that is known.</param>
internal sealed record WrongLink(int Line, int Depth, int Target, string? Field)
{
    public const int ToNull = -1, ToNoBlock = -2, ToOtherBlock = -3;
}

/// <summary>What the harness saw of one run.</summary>
/// <param name="Events">In order.</param>
/// <param name="LastLine">The line that the run ended on. After the end of the file, it is one past the last.</param>
/// <param name="AllocationCount">How many allocations the interpreter's own code asked for.</param>
/// <param name="UpField">The name of the upward link in the C, if that is known.</param>
internal sealed record Observation(Event[] Events, int LastLine, int AllocationCount, string? UpField)
{
    /// <summary>The harness does that beside a sanitizer, when the run leaves by exit or from main.</summary>
    public bool HasCheckedLeaks { get; init; }

    /// <summary>The steps from one block of its code to the next, each once. See <c>jumps.c</c>.</summary>
    public (int From, int To)[] Jumps { get; init; } = [];

    /// <summary>Unless links are repaired, only the first is news: the rest may follow from it.</summary>
    public IEnumerable<WrongLink> WrongLinks =>
        Events.TakeWhile(each => each.Kind != EventKind.ListLost).Where(each => each.Kind == EventKind.WrongLink)
            .Select(each => new WrongLink(each.Line, each.First, each.Second, UpField));

    /// <summary>The blocks that were still held at exit.</summary>
    public IEnumerable<Event> Leaks => Events.Where(each => each.Kind is EventKind.Dropped or EventKind.LeftBehind);

    /// <summary>The <see cref="Leaks"/>, summed for each call that allocated.</summary>
    public IEnumerable<MemoryError> LeaksAsErrors(Func<ulong, CodePlace> placeOf) =>
        from leak in Leaks
        group leak by (leak.Kind, Thing: (Thing)leak.Second, Place: placeOf(leak.Address)) into alike
        orderby alike.Key.Thing descending, alike.Key.Place.File, alike.Key.Place.Line
        let kind = alike.Key.Kind == EventKind.Dropped ? MemoryErrorKind.Leak : MemoryErrorKind.LeftBehind
        let what = $"{alike.Sum(leak => (long)leak.First)} bytes are never freed"
        select new MemoryError(kind, "montyc", what, alike.Key.Place) { Thing = alike.Key.Thing };

    public Event? First(EventKind kind) =>
        Array.FindIndex(Events, each => each.Kind == kind) is >= 0 and var index ? Events[index] : null;

    /// <summary>The call that wrote a byte of one of the two streams.</summary>
    public Event? WriteOf(EventKind stream, int offset)
    {
        foreach (Event write in All(stream))
        {
            if ((offset -= write.First) < 0) return write;
        }

        return null;
    }

    public IEnumerable<Event> All(EventKind kind) => Events.Where(each => each.Kind == kind);
}
