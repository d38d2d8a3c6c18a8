using System.Buffers;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>Finds the first of each kind of text that we read as meant and a C interpreter may not.</summary>
internal static class PortabilityNotes
{
    // From this size, one search that clears most files is quicker than the five that follow it.
    private const int LeastForQuickLook = 1 << 20;

    /// <returns>The notes, in source order.</returns>
    public static List<Finding> Find(SourceText source)
    {
        ReadOnlySpan<byte> text = source.Bytes;
        var notes = new List<Finding>();
        if (source.MarkedEncoding is not null) Add(Rule.ByteOrderMark, 0, 0);
        if (text.Length >= LeastForQuickLook && !text.ContainsAnyExcept(PlainBytes())) return notes;

        Add(Rule.CarriageReturn, text.IndexOf((byte)'\r'), 0);
        Add(Rule.Tab, FirstInCode(text, "\t"u8), 1);
        Add(Rule.PlusSign, FirstInCode(text, "+"u8), 1);

        // VT and FF, then how the Unicode spaces begin in UTF-8. One search for all six would not be vectorised.
        int control = FirstInCode(text, "\v\f"u8), space = FirstInCode(text, [0xC2, 0xE1, 0xE2, 0xE3]);
        int blank = control < 0 || (space >= 0 && space < control) ? space : control;
        if (blank >= 0) Add(Rule.UnusualBlank, blank, Words.BlankLength(text, blank));
        return notes;

        void Add(Rule rule, int start, int length)
        {
            if (start < 0) return;
            var note = new Finding(rule, Lines.NumberAt(source.Bytes, start), new TextSpan(start, start + length));
            notes.Insert(notes.FindLastIndex(earlier => earlier.Span.Start <= start) + 1, note);
        }
    }

    private static SearchValues<byte> PlainBytes() =>
        SearchValues.Create("\n #-.,:0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"u8);

    // Searches for the bytes, and parses only the lines that have one.
    private static int FirstInCode(ReadOnlySpan<byte> text, ReadOnlySpan<byte> bytes)
    {
        int from = 0;
        while (text[from..].IndexOfAny(bytes) is >= 0 and var distance)
        {
            if (IsCode(text, from + distance)) return from + distance;
            from = Lines.Next(text, from + distance);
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
