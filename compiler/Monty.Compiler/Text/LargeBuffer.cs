using System.Runtime.InteropServices;

namespace Monty.Compiler.Text;

/// <summary>Memory for a source. Taking a page fault for every 4 KiB costs more than reading the file does.</summary>
internal static unsafe partial class LargeBuffer
{
    private const int HugePage = 2 << 20;
    private const int PreferHugePages = 14;

    public static byte[] Allocate(int length)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(length);
        if (length >= 2 * HugePage && OperatingSystem.IsLinux()) AskForHugePages(bytes);
        return bytes;
    }

    // Only advice: where the kernel declines, nothing changes.
    private static void AskForHugePages(byte[] bytes)
    {
        fixed (byte* start = bytes)
        {
            nint skipped = -(nint)start & (HugePage - 1);
            _ = madvise(start + skipped, (bytes.Length - skipped) & -HugePage, PreferHugePages);
        }
    }

    [LibraryImport("libc")]
    private static partial int madvise(byte* start, nint length, int advice);
}
