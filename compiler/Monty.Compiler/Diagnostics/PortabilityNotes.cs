using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>Finds the first of each kind of text that we read as meant and a C interpreter may not.</summary>
internal static class PortabilityNotes
{
    /// <returns>The notes, in source order.</returns>
    public static List<Problem> Find(SourceText source)
    {
        ReadOnlySpan<byte> text = source.Bytes;
        List<Problem> notes = source.MarkedEncoding is null ? [] : [new(Rule.ByteOrderMark, 1, default)];

        // One search runs through the text, for the bytes of the kinds that have not been found yet.
        List<byte> wanted = FirstBytes();
        for (int at = 0; (at = FindNext(text, at, wanted)) >= 0; at++)
        {
            Rule rule = RuleFor(text[at]);
            int length = rule == Rule.PlusSign ? 1 : Words.BlankLength(text, at);
            notes.Add(new Problem(rule, Lines.NumberAt(text, at), new TextSpan(at, at + length)));
            wanted.RemoveAll(each => RuleFor(each) == rule);
        }

        return notes;
    }

    private static List<byte> FirstBytes() => [.. "\r\t+"u8, .. Words.UnusualBlankStarts];

    private static Rule RuleFor(byte first) => (char)first switch
    {
        '\r' => Rule.CarriageReturn,
        '\t' => Rule.Tab,
        '+' => Rule.PlusSign,
        _ => Rule.UnusualBlank,
    };

    // A CR matters wherever it stands, and the rest only in code. Only a line that has a wanted byte is parsed.
    private static int FindNext(ReadOnlySpan<byte> text, int from, List<byte> wanted)
    {
        for (int at = from; (at = SkipPlain(text, at, wanted)) < text.Length; at++)
        {
            if (!wanted.Contains(text[at])) continue;
            if (text[at] == '\r' || IsCode(text, at)) return at;
            at = Lines.EndOf(text, at) - 1;
        }

        return -1;
    }

    // Skips 16 bytes at a time, up to one that may be wanted. In the native tools, SearchValues is far slower.
    private static int SkipPlain(ReadOnlySpan<byte> text, int from, List<byte> wanted)
    {
        // A tab or a CR that has been found is passed over, as an LF always is.
        Vector128<sbyte> OnceFound(char kind) => Vector128.Create((sbyte)(wanted.Contains((byte)kind) ? '\n' : kind));
        Vector128<sbyte> lf = Vector128.Create((sbyte)'\n'), tab = OnceFound('\t'), cr = OnceFound('\r');
        Vector128<sbyte> plus = Vector128.Create((sbyte)(wanted.Contains((byte)'+') ? '+' : '\0'));
        foreach (Vector128<sbyte> bytes in MemoryMarshal.Cast<byte, Vector128<sbyte>>(text[from..]))
        {
            // As signed bytes, those past ASCII are below a space too.
            Vector128<sbyte> isRare = Vector128.LessThan(bytes, Vector128.Create((sbyte)' '));
            Vector128<sbyte> isKnown =
                Vector128.Equals(bytes, lf) | Vector128.Equals(bytes, tab) | Vector128.Equals(bytes, cr);
            uint mask = (Vector128.AndNot(isRare, isKnown) | Vector128.Equals(bytes, plus)).ExtractMostSignificantBits();
            if (mask != 0) return from + BitOperations.TrailingZeroCount(mask);
            from += Vector128<sbyte>.Count;
        }

        return from;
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
