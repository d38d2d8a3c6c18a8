using System.Runtime.InteropServices;

namespace Monty.Tester.Processes;

/// <summary>The limits that <c>ulimit</c> sets, which all that we start inherit.</summary>
internal static partial class ResourceLimits
{
    private const int CoreSize = 4;

    // Their numbers on Linux. AddressSanitizer reserves terabytes of addresses, and its build has some megabytes.
    private static readonly (int Resource, string Name)[] Obstacles =
        [(9, "virtual memory (ulimit -v)"), (2, "data (ulimit -d)"), (1, "the size of a file (ulimit -f)")];

    /// <summary>Such as "this shell limits virtual memory (ulimit -v)", or null if no such limit is set.</summary>
    public static string? Obstacle =>
        OperatingSystem.IsLinux() && Obstacles.Where(each => IsSet(each.Resource)).ToList() is [_, ..] set
            ? $"this shell limits {string.Join(" and ", set.Select(each => each.Name))}"
            : null;

    /// <summary>
    /// An interpreter may crash in hundreds of cases, and none should leave a core file. A limit of one byte is too
    /// small for a file, and unlike zero it also stops Linux from piping the core to a crash handler, which is slow.
    /// </summary>
    public static void TurnOffCoreDumps()
    {
        if (OperatingSystem.IsWindows() || getrlimit(CoreSize, out Limit limit) != 0) return;
        _ = setrlimit(CoreSize, limit with { Soft = limit.Hard == 0 ? 0u : 1u });
    }

    private static bool IsSet(int resource) => getrlimit(resource, out Limit limit) == 0 && limit.Soft != nuint.MaxValue;

    [LibraryImport("libc")]
    private static partial int getrlimit(int resource, out Limit limit);

    [LibraryImport("libc")]
    private static partial int setrlimit(int resource, in Limit limit);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Limit(nuint Soft, nuint Hard);
}
