using System.Buffers;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>Finds the first of each kind of text that we read as meant and a C interpreter may not.</summary>
internal static class PortabilityNotes
{
    /// <returns>The notes, in source order.</returns>
    public static List<Finding> Find(SourceText source)
    {
        ReadOnlySpan<byte> text = source.Bytes;
        List<Finding> notes = source.MarkedEncoding is null ? [] : [new(Rule.ByteOrderMark, 1, default)];

        // One search runs through the text, for the bytes of the kinds that have not been found yet.
        List<byte> wanted = [.. "\r\t+"u8, .. Words.UnusualBlankStarts];
        for (int at = 0; (at = FindNext(text, at, SearchValues.Create(wanted.ToArray()))) >= 0; at++)
        {
            Rule rule = RuleFor(text[at]);
            int length = rule == Rule.PlusSign ? 1 : Words.BlankLength(text, at);
            notes.Add(new Finding(rule, Lines.NumberAt(text, at), new TextSpan(at, at + length)));
            wanted.RemoveAll(each => RuleFor(each) == rule);
        }

        return notes;
    }

    private static Rule RuleFor(byte first) => (char)first switch
    {
        '\r' => Rule.CarriageReturn,
        '\t' => Rule.Tab,
        '+' => Rule.PlusSign,
        _ => Rule.UnusualBlank,
    };

    // A CR matters wherever it stands, and the rest only in code. Only a line that has a wanted byte is parsed.
    private static int FindNext(ReadOnlySpan<byte> text, int from, SearchValues<byte> wanted)
    {
        while (text[from..].IndexOfAny(wanted) is >= 0 and var distance)
        {
            int at = from + distance;
            if (text[at] == '\r' || IsCode(text, at)) return at;
            from = Lines.EndOf(text, at);
        }

        return -1;
    }

    // A C interpreter reads up to the first blank after an instruction, or up to a comment's mark.
    private static bool IsCode(ReadOnlySpan<byte> text, int position)
    {
        int start = Lines.StartOf(text, position);
        bool isBlank = Words.BlankLength(text, position) > 0;
        return LineParser.TryParseLine(text, start, 0, out Instruction instruction)
            ? !instruction.IsMalformed && position < instruction.Span.End + (isBlank ? 1 : 0)
            : position < Words.Next(text, start).Start;
    }
}
