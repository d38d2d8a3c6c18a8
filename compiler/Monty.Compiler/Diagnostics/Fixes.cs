using Monty.Compiler.Diagnostics.Hints;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Diagnostics;

/// <summary>Makes the <see cref="Fix"/> for a problem, where one is sure.</summary>
internal static class Fixes
{
    /// <summary>A hint sees one cause, so its edit is kept only if the line is then well formed.</summary>
    public static Fix? ForMalformed(TextSpan word, Advice advice, SourceText source)
    {
        if (advice.NewText is null) return null;

        TextSpan old = advice.OldText is null
            ? word
            : word with { End = word.Start + LosslessUtf8.Encode(advice.OldText).Length };
        TextSpan line = source.LineAt(word.Start);

        // Hints see only the start of a very long line, and JSON cannot carry a byte that is not UTF-8.
        if (line.Length > MalformedLine.MaxQuotedBytes || !System.Text.Unicode.Utf8.IsValid(source[old])) return null;

        byte[] edited =
        [
            .. source[line with { End = old.Start }],
            .. LosslessUtf8.Encode(advice.NewText),
            .. source[line with { Start = old.End }],
        ];
        bool isStillMalformed = LineParser.TryParseLine(edited, 0, 0, out Instruction after) && after.IsMalformed;
        return isStillMalformed ? null : new Fix(old, advice.NewText);
    }

    /// <summary>Moves ignored text to a line of its own, if it is exactly one instruction.</summary>
    public static Fix? ForIgnoredInstruction(Instruction instruction, TextSpan ignored, SourceText source)
    {
        LineParser.TryParseLine(source.Bytes, ignored.Start, 0, out Instruction second);
        if (second.IsMalformed || second.Span != ignored) return null;

        bool usesCrLf = source.Bytes[source.LineAt(ignored.Start).End..].StartsWith("\r\n"u8);
        return new Fix(new TextSpan(instruction.Span.End, ignored.Start), usesCrLf ? "\r\n" : "\n");
    }

    /// <summary>Makes a space of each blank from <paramref name="first"/> to the end of the line's code.</summary>
    public static Fix ForBlanks(TextSpan first, SourceText source)
    {
        ReadOnlySpan<byte> text = source.Bytes;
        int lineStart = Lines.StartOf(text, first.Start);
        int end = LineParser.TryParseLine(text, lineStart, 0, out Instruction instruction)
            ? instruction.Span.End + Words.BlankLength(text, instruction.Span.End)
            : Words.Next(text, lineStart).Start;
        TextSpan span = first with { End = end };
        return new Fix(span, string.Concat(source.Decode(span).Select(each => char.IsWhiteSpace(each) ? ' ' : each)));
    }
}
