using System.Text.RegularExpressions;
using Monty.Reporting;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Memory;

/// <summary>Reads the reports of AddressSanitizer, LeakSanitizer and UBSan.</summary>
internal static partial class Sanitizer
{
    public const string PartialNote = "Memory was checked only in part: a sanitizer alone misses what is still "
        + "reachable at exit, such as an open file. For all of it, run montyc test in the folder of the C files.";

    public const string StackOverflow = "the call stack overflowed";

    private const int Aborted = Shell.SignalBase + 6, OwnStatus = 1;

    public static Outcome AddReports(Outcome outcome)
    {
        // Beside a shared libasan, gcc's UBSan ignores its log (gcc.gnu.org/PR94328). Only its reports, which have one
        // shape, must be cut from standard error.
        string log = outcome.ToolLog;
        if (outcome.Error.Contains(": runtime error: ", StringComparison.Ordinal))
        {
            log = string.Concat(UndefinedBehaviour().Matches(outcome.Error)) + log;
            outcome = outcome with { Error = UndefinedBehaviour().Replace(outcome.Error, "") };
        }

        Match last = FinalReport().Match(log);
        IEnumerable<MemoryError> errors = last.Groups["tool"].Value switch
        {
            "Address" or "UndefinedBehavior" => [Describe(last)],
            "Leak" => Leaks(last.Value),
            _ => [],
        };

        // We have told the sanitizers to abort where they would exit with 1, as with -fno-sanitize-recover.
        bool isCutShort = last.Success
            ? last.Groups["tool"].Value != "Leak"
            : outcome.Status == Aborted && UndefinedBehaviour().IsMatch(log);
        return outcome with
        {
            Status = isCutShort ? StatusFor(last.Groups["kind"].Value) : outcome.Status,
            MemoryErrors =
                [.. errors.Concat(UndefinedBehaviour().Matches(log).Select(Undefined)).OrderBy(error => error.Kind)],
            IsCutShort = isCutShort,

            // Before it has opened its log, a sanitizer speaks on standard error.
            Remarks = last.Success ? [] : [.. OwnLine().Matches(log + outcome.Error).Select(line => line.Value)],
        };
    }

    private static int StatusFor(string kind) =>
        kind switch { "SEGV" or "stack-overflow" => Shell.SignalBase + 11, "FPE" => Shell.SignalBase + 8, _ => OwnStatus };

    // The sanitizer's own term comes last, as something to search for.
    private static MemoryError Describe(Match report)
    {
        string text = report.Value, kind = report.Groups["kind"].Value;
        string term = kind == "free" ? "bad-free" : kind;
        string access = Access().Match(text).Value switch { "READ" => "a read", "WRITE" => "a write", _ => "an access" };
        Block? block = BadAccess.BlockIn(text);
        (CodePlace? allocated, CodePlace? freed) = (FrameAfter("allocated by thread"), FrameAfter("freed by thread"));
        string what = kind switch
        {
            "SEGV" when text.Contains("zero page") => $"{access} through a null pointer",
            "SEGV" => $"{access} through a wild pointer",
            "FPE" => "a division that cannot be done",
            "stack-overflow" => StackOverflow,
            _ => $"{BadAccess.Describe(term, access, block)}{BadAccess.History(allocated, freed)} ({term})",
        };
        return new MemoryError(MemoryErrorKind.BadAccess, "AddressSanitizer", what, OwnFrame(text))
        {
            IsAtKnownBlock = block is not null,
            AllocatedAt = allocated,
            FreedAt = freed,
        };

        CodePlace? FrameAfter(string heading) =>
            text.IndexOf(heading, StringComparison.Ordinal) is >= 0 and var start ? OwnFrame(text[start..]) : null;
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

    [GeneratedRegex(
        @"ERROR: (?<tool>Address|Leak|UndefinedBehavior)Sanitizer: (attempting )?(?<kind>[\w-]+).*",
        RegexOptions.Singleline)]
    private static partial Regex FinalReport();

    [GeneratedRegex("""
        ^(?>(?<file>[^\n]*?):(?<line>\d{1,9}):\d{1,9}:\ runtime\ error:\ ) (?<what>.*)\n
        (0x\w+:\ note:\ .*\n (<memory.*\n | .*\n.*\n) | .*:\ note:\ .*\n)?    # the bytes around a pointer, or a remark
        ((\ +\#\d+\ .*\n)+ \n)?                                              # the stack
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline)]
    private static partial Regex UndefinedBehaviour();

    // Without its start, as in "==123==", which differs from run to run.
    [GeneratedRegex(@"(?<=^==\d{1,9}==).+", RegexOptions.Multiline)]
    private static partial Regex OwnLine();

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
