using System.Text.RegularExpressions;
using Monty.Compiler;

namespace Monty.Tester.Findings;

/// <summary>A way of laying out a program that does not change what it means.</summary>
/// <param name="Name">As a sentence names it.</param>
/// <param name="Remove">Writes a program without it.</param>
internal sealed partial record Layout(string Name, Func<string, string> Remove)
{
    public static readonly Layout
        NoFinalNewline = new("a last line with no newline", source => source is [.., not '\n'] ? source + "\n" : source),
        LongLine = new("a long line", source => LongRun().Replace(source, "$1$1")),
        BlankLine = EachLine("a blank line", line => line.Trim(' ') == "\n" ? "" : line),
        Comment = EachLine("a comment line", line => line.TrimStart(' ').StartsWith('#') ? "" : line);

    public static readonly Layout[] All =
    [
        NoFinalNewline, LongLine, BlankLine, Comment,
        EachLine("text after an instruction", WithoutTrailingText),
        EachLine("spaces before an instruction", line => line.TrimStart(' ')),
        EachLine("spaces after an instruction", line => line.EndsWith(" \n", StringComparison.Ordinal)
            ? line.TrimEnd(' ', '\n') + "\n"
            : line),
        EachLine("several spaces before an operand", line => WideGap().Replace(line, "push ")),
    ];

    /// <summary>Where a line is misread, what follows is chance, so all of it is one bug.</summary>
    public bool IsMisread => this == NoFinalNewline || this == LongLine;

    /// <returns>Null unless the line is blank or a comment.</returns>
    public static Layout? OfLine(string source, int line) =>
        Simplifications.LinesOf(source).ElementAtOrDefault(line - 1) is { } text
            ? Array.Find([BlankLine, Comment], layout => layout.Remove(text) == "")
            : null;

    private static Layout EachLine(string name, Func<string, string> change) =>
        new(name, source => string.Concat(Simplifications.LinesOf(source).Select(change)));

    // A malformed line keeps its text, as there it is the message that may be wrong.
    private static string WithoutTrailingText(string line)
    {
        Compilation alone = Compilation.Parse(line);
        if (alone.Tree.InstructionAt(1) is not { Span.IsEmpty: false, IsMalformed: false } instruction) return line;

        string code = alone.Source.Decode(instruction.Span with { Start = 0 });
        return code == line.TrimEnd() ? line : code + "\n";
    }

    [GeneratedRegex(@"(.| .)\1{19,}")]
    private static partial Regex LongRun();

    [GeneratedRegex("push {2,}")]
    private static partial Regex WideGap();
}
