using System.Buffers;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>Finds the first of each kind of text that we read as meant and a C interpreter may not.</summary>
internal static class PortabilityNotes
{
    private const int ShortText = 64 * 1024;

    /// <returns>The notes, in source order.</returns>
    public static List<Problem> Find(SourceText source)
    {
        ReadOnlySpan<byte> text = source.Bytes;
        List<Problem> notes = source.MarkedEncoding is null ? [] : [new(Rule.ByteOrderMark, 1, default)];

        // One search runs through the text, for the bytes of the kinds that have not been found yet.
        List<byte> wanted = [.. "\r\t+"u8, .. Words.UnusualBlankStarts];
        for (int at = 0; (at = FindNext(text, at, wanted.ToArray())) >= 0; at++)
        {
            Rule rule = RuleFor(text[at]);
            int length = rule == Rule.PlusSign ? 1 : Words.BlankLength(text, at);
            notes.Add(new Problem(rule, Lines.NumberAt(text, at), new TextSpan(at, at + length)));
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
    private static int FindNext(ReadOnlySpan<byte> text, int from, byte[] wanted)
    {
        // Setting up the search below takes longer than looking through a short text.
        if (text.Length < ShortText && !text.ContainsAny(wanted)) return -1;

        // Only a set of ASCII bytes is searched in vectors, so this looks for any byte but the unwanted ones.
        var others = SearchValues.Create(AsciiExcept(wanted));
        while (text[from..].IndexOfAnyExcept(others) is >= 0 and var distance)
        {
            int at = from + distance;
            if (!wanted.Contains(text[at])) from = at + 1;
            else if (text[at] == '\r' || IsCode(text, at)) return at;
            else from = Lines.EndOf(text, at);
        }

        return -1;
    }

    private static byte[] AsciiExcept(byte[] wanted)
    {
        byte[] bytes = new byte[128];
        for (byte each = 0; each < bytes.Length; each++) bytes[each] = wanted.Contains(each) ? (byte)0 : each;
        return bytes;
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
