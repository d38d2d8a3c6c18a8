using Monty.Runtime;

namespace Monty.Tester.Memory;

/// <summary>
/// Tells the sanitizers what to do, through the environment. Above all, they write to a log and not to standard error,
/// so that nothing they say can pass for the interpreter's.
/// </summary>
/// <param name="Address">The options of AddressSanitizer.</param>
/// <param name="Leak">Those of LeakSanitizer.</param>
/// <param name="Undefined">Those of UBSan.</param>
internal sealed record SanitizerOptions(string Address, string Leak, string Undefined)
{
    private const string LogName = "sanitizer";

    /// <summary>It is off by default in gcc up to 12.</summary>
    public const string FindsDeadLocals = "detect_stack_use_after_return=1";

    // Each sanitizer must be told: at its first report, UBSan sets the options that they share anew.
    private static readonly string[] Unobtrusive =
    [
        // With any other exit code, a leak ends the process before its output is flushed. A report that does end it must
        // then show in another way.
        "exitcode=0",
        "abort_on_error=1",
        "color=never",

        // Or it sets the limit on cores to zero, which would undo ResourceLimits.TurnOffCoreDumps.
        "disable_coredump=0",

        // Or AddressSanitizer refuses to run after a library that is preloaded, as stdbuf's is.
        "verify_asan_link_order=0",
    ];

    /// <summary>For a build with the harness, which finds all leaks itself.</summary>
    public static SanitizerOptions ForBuild(bool symbolizes = false) => new(
        $"print_legend=0:allocator_may_return_null=1:{FindsDeadLocals}:symbolize={(symbolizes ? 1 : 0)}",
        "detect_leaks=0",
        $"print_stacktrace=1:symbolize={(symbolizes ? 1 : 0)}");

    /// <summary>For a command that the user may have built with a sanitizer.</summary>
    /// <param name="more">Options to add, after the user's own.</param>
    public static SanitizerOptions ForCommand(string more = "") => new(
        $"{Environment.GetEnvironmentVariable("ASAN_OPTIONS")}:{FindsDeadLocals}:{more}",
        $"{Environment.GetEnvironmentVariable("LSAN_OPTIONS")}:{more}",
        $"{Environment.GetEnvironmentVariable("UBSAN_OPTIONS")}");

    /// <summary>Reads what was logged with <see cref="LoggingIn"/>. Each process has a file of its own.</summary>
    public static string ReadLogs(string folder)
    {
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, $"{LogName}.*") : [];
        return string.Concat(files.Order().Select(file => LosslessUtf8.Decode(File.ReadAllBytes(file))));
    }

    public Dictionary<string, string> LoggingIn(string folder) => LoggingTo(Path.Combine(folder, LogName));

    /// <param name="path">The sanitizer adds a dot and the id of the process.</param>
    public Dictionary<string, string> LoggingTo(string path)
    {
        // In quotes, a path may hold a space or a colon.
        char quote = path.Contains('"', StringComparison.Ordinal) ? '\'' : '"';
        string shared = $"{string.Join(':', Unobtrusive)}:log_path={quote}{path}{quote}";
        return new()
        {
            ["ASAN_OPTIONS"] = $"{Address}:{shared}",
            ["LSAN_OPTIONS"] = $"{Leak}:{shared}",
            ["UBSAN_OPTIONS"] = $"{Undefined}:{shared}",

            // Otherwise macOS prints a line about its own allocator: github.com/google/sanitizers/issues/1666.
            ["MallocNanoZone"] = "0",
        };
    }
}
