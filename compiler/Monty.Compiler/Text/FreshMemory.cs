using System.Runtime.InteropServices;

namespace Monty.Compiler.Text;

/// <summary>
/// The system gives a new array its memory one page at a time, as each is first written. For a large source, that takes
/// longer than reading it. Linux 5.14 and later can be asked for many pages at once.
/// </summary>
internal static unsafe partial class FreshMemory
{
    private const int SmallestWorthAsking = 1 << 20;
    private const int AdvisePopulateWrite = 23;

    /// <summary>Makes it quicker to fill <paramref name="room"/> from its start. It changes no byte.</summary>
    public static void PrepareToFill(Memory<byte> room)
    {
        if (room.Length < SmallestWorthAsking || !OperatingSystem.IsLinux()) return;

        // With this head start, the helper stays ahead of the caller's writes.
        int headStart = room.Length / 4;
        _ = HelperThread.TryStart(() => AskForPages(room.Span[headStart..]));
        AskForPages(room.Span[..headStart]);
    }

    private static void AskForPages(Span<byte> room)
    {
        fixed (byte* start = room)
        {
            nint intoPage = (nint)start & (Environment.SystemPageSize - 1);
            _ = madvise(start - intoPage, room.Length + intoPage, AdvisePopulateWrite);
        }
    }

    [LibraryImport("libc")]
    private static partial int madvise(byte* start, nint length, int advice);
}
