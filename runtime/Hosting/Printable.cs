using System.Globalization;
using System.Text;

namespace Monty.Runtime;

/// <summary>Makes someone's text safe to show: what a terminal would obey or hide is spelt out.</summary>
internal static class Printable
{
    public static string Escape(ReadOnlySpan<char> text)
    {
        var shown = new StringBuilder(text.Length);
        while (!text.IsEmpty)
        {
            Rune.DecodeFromUtf16(text, out Rune rune, out int length);
            if (LosslessUtf8.IsRawByte(text[0])) shown.Append(Spell((byte)text[0], isByte: true));
            else if (IsInvisible(rune)) shown.Append(Spell(rune.Value, rune.IsAscii));
            else shown.Append(text[..length]);
            text = text[length..];
        }

        return shown.ToString();
    }

    public static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        // Variation selectors, the grapheme joiner and the fillers: marks and letters by category, but blank.
        || rune.Value is (>= 0xFE00 and <= 0xFE0F) or 0x034F or 0x115F or 0x1160 or 0x2800 or 0x3164 or 0xFFA0;

    private static string Spell(int code, bool isByte) => code switch
    {
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        _ when isByte => $@"\x{code:X2}",
        <= char.MaxValue => $@"\u{code:X4}",
        _ => $@"\U{code:X8}",
    };
}
