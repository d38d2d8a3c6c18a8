using System.Runtime.InteropServices;

namespace Monty.Tester.Processes;

/// <summary>An interpreter may crash in hundreds of cases, and none of those should leave a core file.</summary>
internal static partial class CoreDumps
{
    private const int CoreLimit = 4;

    /// <summary>
    /// Sets the limit that all children inherit to one byte. That is too small for a file, and unlike zero it also stops
    /// Linux from piping the core to a crash handler, which can take a second each time.
    /// </summary>
    public static void TurnOff()
    {
        if (OperatingSystem.IsWindows() || getrlimit(CoreLimit, out Limit limit) != 0) return;
        _ = setrlimit(CoreLimit, limit with { Soft = limit.Hard == 0 ? 0u : 1u });
    }

    [LibraryImport("libc")]
    private static partial int getrlimit(int resource, out Limit limit);

    [LibraryImport("libc")]
    private static partial int setrlimit(int resource, in Limit limit);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Limit(nuint Soft, nuint Hard);
}
