using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Monty.Conformance.Running;

internal enum MemoryErrorKind
{
    BadAccess,
    Leak,
    StillReachable,
}

/// <summary>One thing that valgrind found, in its words, and the innermost of the interpreter's own functions at the time.</summary>
internal sealed record MemoryError(MemoryErrorKind Kind, string What, string Where);

/// <summary>Runs a command under valgrind's memcheck, and reads its XML log.</summary>
internal sealed partial class Valgrind
{
    /// <summary>How many times longer a case may take.</summary>
    public const int Slowdown = 10;

    private readonly string _path = Executable.Find("valgrind")
        ?? throw new CannotStartException("valgrind", "it is not installed, or not on the PATH. Install it, or leave out --valgrind");

    public string[] Wrap(string[] command, string log) =>
    [
        _path, "--quiet", "--leak-check=full", "--show-leak-kinds=all", "--child-silent-after-fork=yes", "--vgdb=no",
        "--xml=yes", $"--xml-file={log.Replace("%", "%%", StringComparison.Ordinal)}", .. command,
    ];

    /// <summary>Adds what the log says, and takes valgrind's own remarks out of standard error.</summary>
    /// <exception cref="CannotStartException">There is no log, because valgrind itself failed.</exception>
    public static Outcome AddLog(Outcome outcome, string log) => File.Exists(log)
        ? outcome with { MemoryErrors = Parse(File.ReadAllText(log)), Error = Remark().Replace(outcome.Error, "") }
        : throw new CannotStartException("the command under valgrind", outcome.Error.Split('\n')[0]);

    private static List<MemoryError> Parse(string xml)
    {
        var errors = new List<MemoryError>();
        using XmlReader reader = XmlReader.Create(new StringReader(xml));
        try
        {
            while (reader.ReadToFollowing("error"))
            {
                using XmlReader error = reader.ReadSubtree();
                errors.Add(Describe(XElement.Load(error)));
            }
        }
        catch (XmlException)
        {
            // A log ends abruptly when the interpreter wrecks the heap. What came before still holds.
        }

        return [.. errors.OrderBy(error => error.Kind)];
    }

    private static MemoryError Describe(XElement error)
    {
        string kind = (string?)error.Element("kind") ?? "";
        string what = (string?)error.Element("what") ?? (string?)error.Element("xwhat")?.Element("text") ?? kind;
        XElement? frame = error.Element("stack")?.Elements("frame").FirstOrDefault(frame => (string?)frame.Element("obj") is { } file && !file.Contains(".so", StringComparison.Ordinal));
        string where = (string?)frame?.Element("fn") ?? "an unnamed function";
        if (frame?.Element("file") is { } source) where += $" ({source.Value}:{(string?)frame.Element("line")})";

        return new MemoryError(
            kind == "Leak_StillReachable" ? MemoryErrorKind.StillReachable
            : kind.StartsWith("Leak_", StringComparison.Ordinal) ? MemoryErrorKind.Leak
            : MemoryErrorKind.BadAccess,
            what.Split(" in loss record")[0],
            where);
    }

    [GeneratedRegex(@"^(==\d+==|--\d+--|###) .*\n", RegexOptions.Multiline)]
    private static partial Regex Remark();
}
