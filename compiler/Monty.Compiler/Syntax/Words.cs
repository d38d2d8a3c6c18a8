using System.Globalization;
using System.Text;
using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>Splits a line into words at blanks.</summary>
internal static class Words
{
    public const byte CommentMark = (byte)'#';

    /// <summary>The first byte of each blank but space and tab: VT, FF, and the Unicode spaces in UTF-8.</summary>
    public static ReadOnlySpan<byte> UnusualBlankStarts => [(byte)'\v', (byte)'\f', 0xC2, 0xE1, 0xE2, 0xE3];

    /// <summary>The first word at or after <paramref name="position"/>; empty if the line has no more.</summary>
    public static TextSpan Next(ReadOnlySpan<byte> text, int position)
    {
        while (BlankLength(text, position) is > 0 and var length) position += length;
        int start = position;
        while (!Lines.IsEnd(text, position) && BlankLength(text, position) == 0) position++;
        return new TextSpan(start, position);
    }

    /// <summary>Whether <paramref name="word"/> is missing or starts a comment.</summary>
    public static bool EndsCode(ReadOnlySpan<byte> text, TextSpan word) =>
        word.IsEmpty || text[word.Start] == CommentMark;

    /// <summary>The length in bytes of the blank at <paramref name="position"/>, or zero if there is none.</summary>
    public static int BlankLength(ReadOnlySpan<byte> text, int position)
    {
        if (position == text.Length) return 0;
        if (text[position] < 0x80) return text[position] is (byte)' ' or (byte)'\t' or (byte)'\v' or (byte)'\f' ? 1 : 0;

        Rune.DecodeFromUtf8(text[position..], out Rune rune, out int length);
        return Rune.GetUnicodeCategory(rune) == UnicodeCategory.SpaceSeparator ? length : 0;
    }
}
