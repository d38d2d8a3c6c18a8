using System.Text.RegularExpressions;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Memory;

/// <summary>
/// Reads the reports of AddressSanitizer, LeakSanitizer and UBSan, and takes them out of standard error.
/// </summary>
internal static partial class Sanitizer
{
    public const string NoLeaksNote = "Leaks were not checked: LeakSanitizer cannot run here, as under a debugger "
        + "or in some containers. Try --valgrind on a build without sanitizers.";

    public const string StackOverflow = "the call stack overflowed";

    private const int SignalBase = 128;

    // With any other exit code, a leak ends the process before its output is flushed. The last keeps a sanitizer from
    // setting the limit on cores to zero, which would undo ResourceLimits.TurnOffCoreDumps. Each sanitizer must be
    // told: at its first report, UBSan sets the options that they share anew.
    private const string Unobtrusive = "exitcode=0:color=never:log_path=stderr:disable_coredump=0";

    /// <summary>The environment for a build of ours.</summary>
    public static Dictionary<string, string> Options(
        bool findsLeaks, bool symbolizes = false, bool unwindsSlowly = false) => new()
        {
            ["ASAN_OPTIONS"] = $"{Unobtrusive}:print_legend=0:allocator_may_return_null=1"
                + $":detect_leaks={Flag(findsLeaks)}:symbolize={Flag(symbolizes)}"
                + $":fast_unwind_on_malloc={Flag(!unwindsSlowly)}",
            ["LSAN_OPTIONS"] = "",
            ["UBSAN_OPTIONS"] = $"{Unobtrusive}:print_stacktrace=1:symbolize={Flag(symbolizes)}",

            // Otherwise macOS prints a line about its own allocator: github.com/google/sanitizers/issues/1666.
            ["MallocNanoZone"] = "0",
        };

    /// <summary>The environment for a command that the user may have built with a sanitizer.</summary>
    /// <param name="more">Options to add, after the user's own and ours.</param>
    public static Dictionary<string, string> OptionsForCommand(string more = "")
    {
        string After(string variable) => $"{Environment.GetEnvironmentVariable(variable)}:{Unobtrusive}";
        return new()
        {
            ["ASAN_OPTIONS"] = $"{After("ASAN_OPTIONS")}:{more}",
            ["LSAN_OPTIONS"] = $"{After("LSAN_OPTIONS")}:{more}",
            ["UBSAN_OPTIONS"] = After("UBSAN_OPTIONS"),
            ["MallocNanoZone"] = "0",
        };
    }

    /// <summary>An outcome with no report is returned as it is.</summary>
    public static Outcome AddReports(Outcome outcome)
    {
        outcome = outcome with { Error = Warning().Replace(outcome.Error, "") };
        if (!outcome.Error.Contains("Sanitizer") && !outcome.Error.Contains(": runtime error: ")) return outcome;

        Match last = FinalReport().Match(outcome.Error);
        string before = last.Success ? outcome.Error[..last.Index] : outcome.Error;
        IEnumerable<MemoryError> errors = last.Groups["tool"].Value switch
        {
            "Address" or "UndefinedBehavior" => [BadAccess(last)],
            "Leak" => Leaks(last.Value),
            _ => [],
        };
        return outcome with
        {
            Error = UndefinedBehaviour().Replace(before, ""),
            Status = SignalOf(last.Groups["kind"].Value) is { } signal ? SignalBase + signal : outcome.Status,
            MemoryErrors =
            [
                .. errors.Concat(UndefinedBehaviour().Matches(before).Select(Undefined)).OrderBy(error => error.Kind),
            ],
            IsCutShort = last.Success && last.Groups["tool"].Value != "Leak",
        };
    }

    private static int Flag(bool isOn) => isOn ? 1 : 0;

    private static int? SignalOf(string kind) =>
        kind switch { "SEGV" or "stack-overflow" => 11, "FPE" => 8, _ => null };

    private static MemoryError BadAccess(Match report)
    {
        string text = report.Value, kind = report.Groups["kind"].Value;
        string access = Access().Match(text) is { Success: true } match ? match.Value.ToLowerInvariant() : "access";
        string what = kind switch
        {
            "SEGV" when text.Contains("zero page") => $"a {access} through a null pointer",
            "SEGV" => $"a {access} through a wild pointer",
            "FPE" => "a division that cannot be done",
            "stack-overflow" => StackOverflow,
            "double-free" => "a double free",
            "free" => "a free of what malloc did not return",
            _ => access == "access" ? kind : $"{kind}, a {access}",
        };

        int freedAt = text.IndexOf("freed by thread", StringComparison.Ordinal);
        CodePlace? freer = freedAt >= 0 ? OwnFrame(text[freedAt..]) : null;
        what = what.Replace("a access", "an access") + (freer is null ? "" : $"; it was freed in {freer}");
        return new MemoryError(MemoryErrorKind.BadAccess, "AddressSanitizer", what, OwnFrame(text)) { FreedAt = freer };
    }

    // The others were lost with the block that pointed to them. In a doubly linked list, all are.
    private static IEnumerable<MemoryError> Leaks(string report) =>
        from leak in Leak().Matches(report)
        let place = OwnFrame(leak.Value)
        orderby leak.Groups["how"].Value, place?.File, place?.Line
        select new MemoryError(
            MemoryErrorKind.Leak, "LeakSanitizer", $"{leak.Groups["bytes"]} bytes are never freed", place);

    private static MemoryError Undefined(Match report)
    {
        string what = Address().Replace(report.Groups["what"].Value, "");
        var place = OwnFrame(report.Value)
            ?? new CodePlace("a function", report.Groups["file"].Value, Number(report.Groups["line"]));
        bool isAccess = what.Contains("out of bounds", StringComparison.Ordinal);
        return new MemoryError(isAccess ? MemoryErrorKind.BadAccess : MemoryErrorKind.Undefined, "UBSan", what, place);
    }

    // From the first stack in the text, which a blank line ends.
    private static CodePlace? OwnFrame(string text)
    {
        string stack = text[Math.Max(0, text.IndexOf("#0 ", StringComparison.Ordinal))..].Split("\n\n")[0];
        return Frame().Matches(stack)
            .Where(frame => frame.Groups["file"].Success || !LibraryFunction().IsMatch(frame.Groups["function"].Value))
            .Where(frame => !LibraryFile().IsMatch(frame.Groups["file"].Value + frame.Groups["module"].Value))
            .Select(frame => frame.Groups["file"].Success
                ? new CodePlace(
                    frame.Groups["function"].Value, frame.Groups["file"].Value, Number(frame.Groups["line"]))
                : new CodePlace(frame.Groups["function"].Value))
            .OrderBy(place => place.File is null)
            .FirstOrDefault();
    }

    private static int Number(Group digits) => int.TryParse(digits.Value, out int number) ? number : 0;

    [GeneratedRegex("""
        (\w{0,20}Sanitizer:DEADLYSIGNAL\n | ASAN:\w{1,20}\n){0,2} (\n?={65}\n)?
        ==\d{1,9}==\ ?ERROR:\ (?<tool>Address|Leak|UndefinedBehavior)Sanitizer:\ (attempting\ )?(?<kind>[\w-]+) .*
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex FinalReport();

    [GeneratedRegex("""
        ^(?>(?<file>[^\n]*?):(?<line>\d{1,9}):\d{1,9}:\ runtime\ error:\ ) (?<what>.*)\n
        (0x\w+:\ note:\ .*\n (<memory.*\n | .*\n.*\n))?                    # the bytes around a pointer
        ((\ +\#\d+\ .*\n)+ \n)?                                             # the stack
        (SUMMARY:\ UndefinedBehaviorSanitizer:.*\n)?
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline)]
    private static partial Regex UndefinedBehaviour();

    // Such as "==12==WARNING: AddressSanitizer failed to allocate", after which the program goes on.
    [GeneratedRegex(@"^==\d{1,9}==WARNING: .*\n", RegexOptions.Multiline)]
    private static partial Regex Warning();

    [GeneratedRegex(@"(?<how>Direct|Indirect) leak of (?<bytes>\d+) byte.*\n?( +#.*\n)*")]
    private static partial Regex Leak();

    [GeneratedRegex(
        @"^ *#\d+ 0x\w+ in (?<function>\S+)(?> +)((?<file>.+?):(?<line>\d{1,9})(:\d{1,9})?$|\((?<module>.*)\+0x)",
        RegexOptions.Multiline)]
    private static partial Regex Frame();

    [GeneratedRegex(@"\b(READ|WRITE)\b")]
    private static partial Regex Access();

    [GeneratedRegex(@"(?<= )0x[0-9a-f]{6,} ")]
    private static partial Regex Address();

    [GeneratedRegex("""
        ^( __(interceptor|asan|lsan|ubsan|sanitizer|wrap|GI|libc|isoc99)_ | __(asan|sanitizer):: | _IO_ | _start$
         | (malloc|calloc|realloc|free|getline|getdelim|printf_common|v?f?printf|str[a-z]+|ato[il])$ )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex LibraryFunction();

    [GeneratedRegex(
        @"libsanitizer/|compiler-rt/|sysdeps/|\.so(\.\d{1,9}){0,4}$|^(\./)?(libio|stdlib|string|stdio-common|csu)/")]
    private static partial Regex LibraryFile();
}
