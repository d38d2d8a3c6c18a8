using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>Finds text that we read as meant and a C interpreter may not. Each search gives only the first.</summary>
internal static class GreySpellings
{
    public static TextSpan[] CarriageReturn(SyntaxTree tree) =>
        tree.Source.Bytes.IndexOf((byte)'\r') is >= 0 and var at ? [new(at, at)] : [];

    /// <summary>A blank or a sign that starts with one of some bytes, and is not in a comment or in ignored text.</summary>
    public static TextSpan[] InCode(SyntaxTree tree, ReadOnlySpan<byte> firstBytes)
    {
        // .NET searches for up to three bytes at once far quicker than for six.
        const int AtOnce = 3;
        ReadOnlySpan<byte> text = tree.Source.Bytes;
        int first = text.Length;
        for (int i = 0; i < firstBytes.Length; i += AtOnce)
            first = FindInCode(text, firstBytes[i..Math.Min(i + AtOnce, firstBytes.Length)], before: first);
        return first == text.Length ? [] : [new(first, first + Math.Max(1, Words.BlankLength(text, first)))];
    }

    // Only a line that has a wanted byte is parsed.
    private static int FindInCode(ReadOnlySpan<byte> text, ReadOnlySpan<byte> wanted, int before)
    {
        for (int at = 0; at < before && text[at..before].IndexOfAny(wanted) is >= 0 and var distance;)
        {
            if (IsCode(text, at + distance)) return at + distance;
            at = Lines.EndOf(text, at + distance);
        }

        return before;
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
