using System.Text;
using Monty.Runtime;
using Wcwidth;

namespace Monty.Reporting;

/// <summary>Lays text out in a terminal's cells, where a character may take none, one or two.</summary>
internal static class Cells
{
    public const string Ellipsis = "...";

    private const int TabWidth = 4;

    // A number is dropped rather than cut, unless what is kept of it is too long to pass for a value.
    private const int MaxNumberLength = 11;

    public static int Width(string shown) =>
        Ascii.IsValid(shown) ? shown.Length : shown.EnumerateRunes().Sum(Width);

    /// <summary>
    /// Source text as it is safe to show from cell <paramref name="firstCell"/>: escaped, and with spaces for tabs.
    /// </summary>
    public static string Show(string text, int firstCell = 0)
    {
        var shown = new StringBuilder();
        int cell = firstCell;
        string[] parts = text.Split('\t');
        foreach (string part in parts[..^1])
        {
            string escaped = Printable.Escape(part);
            cell += Width(escaped);
            int spaces = TabWidth - (cell % TabWidth);
            shown.Append(escaped).Append(' ', spaces);
            cell += spaces;
        }

        return shown.Append(Printable.Escape(parts[^1])).ToString();
    }

    /// <summary>The start of <paramref name="shown"/>, ending in an ellipsis if there is more.</summary>
    public static string KeepStart(string shown, int width)
    {
        if (Width(shown) <= width) return shown;

        int cut = Fitting(shown.EnumerateRunes(), width);
        (int start, int end) = NumberAround(shown, cut);
        return shown[..(cut < end && cut - start <= MaxNumberLength ? start : cut)] + Ellipsis;
    }

    /// <summary>The end of <paramref name="shown"/>, after an ellipsis if there is more.</summary>
    public static string KeepEnd(string shown, int width)
    {
        if (Width(shown) <= width) return shown;

        int cut = shown.Length - Fitting(shown.EnumerateRunes().Reverse(), width);
        (int start, int end) = NumberAround(shown, cut);
        return Ellipsis + shown[(start < cut && end - cut <= MaxNumberLength ? end : cut)..];
    }

    /// <summary>Breaks at spaces. A word that is too long for a line stays whole.</summary>
    public static IEnumerable<string> Wrap(string shown, int width)
    {
        string? line = null;
        foreach (string word in shown.Split(' '))
        {
            bool fits = line is not null && Width(line) + 1 + Width(word) <= width;
            if (line is not null && !fits) yield return line;
            line = fits ? $"{line} {word}" : word;
        }

        if (line is not (null or "")) yield return line;
    }

    /// <summary>Clips or pads to exactly <paramref name="width"/> cells.</summary>
    public static string Fit(string shown, int width)
    {
        string kept = KeepStart(shown, width);
        return kept + new string(' ', Math.Max(0, width - Width(kept)));
    }

    private static int Width(Rune rune) => Math.Max(0, UnicodeCalculator.GetWidth(rune.Value));

    /// <returns>How many UTF-16 units fit beside an ellipsis.</returns>
    private static int Fitting(IEnumerable<Rune> runes, int width)
    {
        int room = width - Ellipsis.Length;
        return runes.TakeWhile(rune => (room -= Width(rune)) >= 0).Sum(rune => rune.Utf16SequenceLength);
    }

    private static (int Start, int End) NumberAround(string text, int position)
    {
        const string NumberCharacters = "-0123456789";
        return (
            text.AsSpan(0, position).TrimEnd(NumberCharacters).Length,
            text.Length - text.AsSpan(position).TrimStart(NumberCharacters).Length);
    }
}
