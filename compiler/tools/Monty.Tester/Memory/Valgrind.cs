using System.Text.RegularExpressions;
using System.Xml.Linq;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Memory;

/// <summary>Runs a command under valgrind's memcheck, and reads its XML log.</summary>
/// <param name="isThorough">Whether it finds where unset memory comes from, which takes half as long again.</param>
internal sealed partial class Valgrind(bool isThorough = false)
{
    public const string Name = "valgrind";

    /// <summary>How many times longer a case may take.</summary>
    public const int Slowdown = 10;

    public const string StaticNote = "Memory was not checked: valgrind cannot check a file that is linked statically. "
        + "Link it without -static.";

    public const string SanitizedNote =
        "valgrind was not used: it cannot run a program that was built with a sanitizer, which checks it instead.";

    public const string MissingNote = "Leaks and bad accesses were checked. For unset memory, install valgrind.";

    private readonly string _path = Executable.Find(Name) ?? throw new CannotStartException(
        Name, "it is not installed, or not on the PATH. Install it, or leave out --valgrind");

    public static bool IsInstalled => Executable.Find(Name) is not null;

    /// <summary>The words to put before a program that forks for each case. All that valgrind says is then output.</summary>
    public string[] BeforeServer => Before("--xml-fd=1", "--log-fd=1");

    /// <summary>
    /// Children are traced too, as the command may be a script. Each leaves its errors in the folder, and beside them
    /// valgrind's other remarks, which would otherwise pass for the interpreter's standard error.
    /// </summary>
    public string[] BeforeCommand(string folder)
    {
        string log = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), "%p");
        return Before("--trace-children=yes", "--child-silent-after-fork=yes", $"--xml-file={log}.xml", $"--log-file={log}.txt");
    }

    /// <summary>Adds what valgrind found: in the logs that a command left in its folder, or else in the outcome's.</summary>
    /// <exception cref="CannotStartException">valgrind gave up before the interpreter ran.</exception>
    public static Outcome AddReports(Outcome outcome, string folder)
    {
        if (outcome.Ending != Ending.Exited) return outcome;

        string[] Read(string files) => [.. Directory.GetFiles(folder, files).Select(File.ReadAllText)];
        string[] logs = Read("*.xml") is [_, ..] files ? files : [outcome.ToolLog];
        string remarks = outcome.ToolLog + string.Concat(Read("*.txt"));
        if (logs.Any(log => !log.Contains("<status>", StringComparison.Ordinal))) throw GaveUp(remarks + outcome.Error);

        IEnumerable<XElement> errors =
            from log in logs
            where !IsStatic(ExecutableOf(log))
            let elements = ErrorElement().Matches(log).Select(match => Parse(match.Value)).ToList()
            where logs.Length == 1 || !IsShellOrItsTool(elements)
            from element in elements
            select element;

        // A library that is preloaded, as stdbuf's is, may leak by itself. valgrind may also misread the loader.
        ILookup<bool, XElement> isOwn = errors.ToLookup(error => error.Elements("stack").Any(HasOwnFrame));
        string? foreign = isOwn[false].Select(error =>
            $"Memory was not checked in full: valgrind objects to code that is not yours. It said:\n"
            + $"{Describe(error).What}, in {error.Descendants("obj").FirstOrDefault(IsNotValgrinds)?.Value}").FirstOrDefault();
        return outcome with
        {
            MemoryErrors = [.. isOwn[true].Select(Describe).OrderBy(error => error.Kind)],
            Remarks = PlainLines(remarks),
            WhyUnchecked = logs.Any(log => IsStatic(ExecutableOf(log))) ? StaticNote : foreign,
        };

        static bool HasOwnFrame(XElement stack) => stack.Descendants("obj").Any(file => !SharedLibrary().IsMatch(file.Value));
        static bool IsNotValgrinds(XElement file) => !file.Value.Contains("vgpreload", StringComparison.Ordinal);
    }

    /// <summary>
    /// Whether a file is a 64-bit ELF executable that names no loader. valgrind cannot replace its malloc, and takes
    /// the start of its C library for faults.
    /// </summary>
    public static bool IsStatic(string path)
    {
        const int TableOffset = 0x20, EntryCountOffset = 0x38, EntrySize = 0x38, Loader = 3;
        if (!File.Exists(path)) return false;

        byte[] head = new byte[4096];
        using (FileStream file = File.OpenRead(path)) file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        if (head is not [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, ..]) return false;

        long table = BitConverter.ToInt64(head, TableOffset);
        int count = BitConverter.ToUInt16(head, EntryCountOffset);
        return table > 0 && table + (count * EntrySize) <= head.Length && Enumerable.Range(0, count)
            .All(entry => BitConverter.ToInt32(head, (int)table + (entry * EntrySize)) != Loader);
    }

    // The first is valgrind itself.
    private static string ExecutableOf(string log) => log.Split("<exe>").ElementAtOrDefault(2)?.Split("</exe>")[0] ?? "";

    private string[] Before(params string[] logging) =>
    [
        // valgrind writes a core of its own, unless the limit is zero.
        "/bin/sh", "-c", "ulimit -c 0; exec \"$@\"", "sh",

        // Or VALGRIND_OPTS, or a .valgrindrc in a student's folder, could change a verdict.
        _path, "--command-line-only=yes",

        // To read what is inlined in the C library would take a sixth of the start.
        "--read-inline-info=no", "--quiet", "--leak-check=full", "--show-leak-kinds=all", "--vgdb=no",

        // Or a local array of 3 MB is taken for a switch to another stack, and each use of it for a bad access.
        $"--max-stackframe={1 << 30}",

        // Or with musl it would replace free and not malloc, and call every free invalid.
        "--soname-synonyms=somalloc=*",

        // Not to chase jumps saves a seventh of a short run. It may give a false alarm, which a thorough run clears.
        isThorough ? "--track-origins=yes" : "--vex-guest-chase=no",
        "--sigill-diagnostics=yes", "--xml=yes", .. logging,
    ];

    private static string[] PlainLines(string log) =>
        [.. ProcessId().Replace(log, "").Split('\n').Where(line => line.Trim() is not ("" or ['<', ..])).Distinct()];

    private static CannotStartException GaveUp(string error)
    {
        string[] said = PlainLines(error);
        return new CannotStartException(
            "the interpreter under valgrind",
            "valgrind gave up, and said:",
            error.Contains("debuginfo reader", StringComparison.Ordinal)
                ? [.. said, "This valgrind cannot read the compiler's debug information. Compile with -gdwarf-4."]
                : said);
    }

    // Each error is parsed alone, as a log ends abruptly when the interpreter wrecks the heap.
    // Paths are written raw, even where XML forbids their characters.
    private static XElement Parse(string error) => XElement.Parse(ForbiddenInXml().Replace(error, "?"));

    private static bool IsShellOrItsTool(List<XElement> errors) =>
        errors.Descendants("obj").All(file => SystemFile().IsMatch(file.Value));

    private static MemoryError Describe(XElement error)
    {
        string kind = (string?)error.Element("kind") ?? "";
        string what = (string?)error.Element("what") ?? (string?)error.Element("xwhat")?.Element("text") ?? kind;
        CodePlace? place = OwnFrame(error.Element("stack"));
        string[] calls = [.. error.Descendants("fn").Select(name => name.Value)];

        // Such as "Uninitialised value was created by a heap allocation", and then that allocation's stack.
        XElement? origin = Remark("was created by");
        CodePlace? source = PlaceAfter(origin);

        // Such as "Address 0x4a41048 is 0 bytes after a block of size 8 alloc'd".
        Block? block = BadAccess.BlockIn(Remark("a block of size")?.Value ?? "");
        (CodePlace? allocated, CodePlace? freed) = (PlaceAfter(Remark("alloc'd")), PlaceAfter(Remark("free'd")));
        if (block is not null && (kind is "InvalidRead" or "InvalidWrite"))
        {
            string access = kind == "InvalidRead" ? "a read" : "a write";
            string term = Remark("free'd") is null ? "heap-buffer-overflow" : "heap-use-after-free";
            what = $"{BadAccess.Describe(term, access, block)}{BadAccess.History(allocated, freed)} ({what})";
        }

        return new MemoryError(
            kind == "Leak_StillReachable" ? MemoryErrorKind.LeftBehind
            : kind.StartsWith("Leak_", StringComparison.Ordinal) ? MemoryErrorKind.Leak
            : MemoryErrorKind.BadAccess,
            Name,
            what.Split(" in loss record")[0],
            place)
        {
            Thing = calls.Any(OpensFile().IsMatch) ? Thing.OpenFile
                : calls is [_, "getdelim", ..] ? Thing.LineBuffer
                : Thing.SomeBlock,
            Origin = source is null ? null : new(source, IsAllocation: origin!.Value.Contains("heap")),
            AllocatedAt = allocated,
        };

        XElement? Remark(string words) => error.Elements("auxwhat").FirstOrDefault(each => each.Value.Contains(words));
        static CodePlace? PlaceAfter(XElement? remark) => OwnFrame(remark?.ElementsAfterSelf("stack").FirstOrDefault());
    }

    // The harness is in the interpreter's file too, but has no debug information.
    private static CodePlace? OwnFrame(XElement? stack) => (
        from frame in stack?.Elements("frame") ?? []
        where (string?)frame.Element("obj") is { } file && !SharedLibrary().IsMatch(file)
        where frame.Element("fn") is not null
        orderby frame.Element("file") is null
        select new CodePlace(
            frame.Element("fn")!.Value,
            (string?)frame.Element("file"),
            (int?)frame.Element("line") ?? 0,
            (string?)frame.Element("dir") ?? "")).FirstOrDefault();

    [GeneratedRegex(@"^(==|--)\d+(==|--) *", RegexOptions.Multiline)]
    private static partial Regex ProcessId();

    [GeneratedRegex("<error>(?>.*?(?=</?error>|$))</error>", RegexOptions.Singleline)]
    private static partial Regex ErrorElement();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex ForbiddenInXml();

    // Such as __fopen_internal, or fdopen@@GLIBC_2.2.5.
    [GeneratedRegex(@"^(_+|_IO_)?(fopen|fdopen|fmemopen|popen)")]
    private static partial Regex OpensFile();

    [GeneratedRegex(@"\.so(\.[0-9]+)*$")]
    private static partial Regex SharedLibrary();

    [GeneratedRegex(@"^(/usr)?/(s?bin|lib[^/]*)/|\.so(\.[0-9]+)*$")]
    private static partial Regex SystemFile();
}
