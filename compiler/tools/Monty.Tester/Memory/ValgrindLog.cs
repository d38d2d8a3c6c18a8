using System.Text.RegularExpressions;
using System.Xml.Linq;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Memory;

/// <summary>Reads valgrind's XML: the logs that a command left in its folder, or else the outcome's own.</summary>
internal static partial class ValgrindLog
{
    /// <exception cref="CannotStartException">valgrind gave up before the interpreter ran.</exception>
    public static Outcome AddReports(Outcome outcome, string folder, Func<CodePlace, CodePlace> named)
    {
        if (outcome.Ending != Ending.Exited) return outcome;

        string[] Read(string files) => [.. Directory.GetFiles(folder, files).Select(File.ReadAllText)];
        string[] logs = Read("*.xml") is [_, ..] files ? files : [outcome.ToolLog];
        string remarks = outcome.ToolLog + string.Concat(Read("*.txt"));
        if (logs.Any(log => !log.Contains("<status>", StringComparison.Ordinal))) throw GaveUp(remarks + outcome.Error);
        if (logs.Select(ExecutableOf).Any(Valgrind.IsStatic)) return outcome with { WhyUnchecked = Valgrind.StaticNote };

        IEnumerable<XElement> errors =
            from log in logs
            let elements = ErrorElement().Matches(log).Select(match => Parse(match.Value)).ToList()
            where logs.Length == 1 || !IsShellOrItsTool(elements)
            from element in elements
            select element;

        // A library that is preloaded, as stdbuf's is, may leak by itself.
        ILookup<bool, XElement> isOwn = errors.ToLookup(error => !FilesOf(error).All(SharedLibrary().IsMatch));
        return outcome with
        {
            MemoryErrors = [.. isOwn[true].Select(error => Describe(error, named)).OrderBy(error => error.Kind)],
            Remarks = PlainLines(remarks),
            WhyUnchecked = isOwn[false].Select(NoteOnForeign).FirstOrDefault(),
        };
    }

    private static IEnumerable<string> FilesOf(XElement error) => error.Descendants("obj").Select(file => file.Value);

    private static string NoteOnForeign(XElement error) =>
        "Memory was not checked in full: valgrind objects to code that is not yours. It said:\n"
        + $"{WordsOf(error)}, in {FilesOf(error).FirstOrDefault(file => !file.Contains("vgpreload"))}";

    // The first is valgrind itself.
    private static string ExecutableOf(string log) => log.Split("<exe>").ElementAtOrDefault(2)?.Split("</exe>")[0] ?? "";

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

    private static bool IsShellOrItsTool(List<XElement> errors) => errors.SelectMany(FilesOf).All(SystemFile().IsMatch);

    private static string WordsOf(XElement error) =>
        $"{(error.Element("what") ?? error.Element("xwhat")?.Element("text"))?.Value}".Split(" in loss record")[0];

    private static MemoryError Describe(XElement error, Func<CodePlace, CodePlace> named)
    {
        (string kind, string what) = ((string?)error.Element("kind") ?? "", WordsOf(error));
        CodePlace? place = PlaceIn(error.Element("stack"));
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
            Valgrind.Name,
            what,
            place)
        {
            Thing = calls.Any(OpensFile().IsMatch) ? Thing.OpenFile
                : calls is [_, "getdelim", ..] ? Thing.LineBuffer
                : Thing.SomeBlock,
            Origin = source is null ? null : new(source, IsAllocation: origin!.Value.Contains("heap")),
            AllocatedAt = allocated,
        };

        XElement? Remark(string words) => error.Elements("auxwhat").FirstOrDefault(each => each.Value.Contains(words));
        CodePlace? PlaceIn(XElement? stack) => OwnFrame(stack) is { } frame ? named(frame) : null;
        CodePlace? PlaceAfter(XElement? remark) => PlaceIn(remark?.ElementsAfterSelf("stack").FirstOrDefault());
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
