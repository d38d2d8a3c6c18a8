using System.Text;
using Monty.Runtime;
using Wcwidth;

namespace Monty.Cli.Output;

/// <summary>Lays text out in a terminal's cells, where a character may take none, one or two.</summary>
internal static class Cells
{
    public const string Ellipsis = "...";

    private const int TabWidth = 4;

    public static int Width(string shown) =>
        Ascii.IsValid(shown) ? shown.Length : shown.EnumerateRunes().Sum(Width);

    /// <summary>Source text as it is safe to show from cell <paramref name="firstCell"/>: escaped, and with spaces for tabs.</summary>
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
    public static string KeepStart(string shown, int width) =>
        Width(shown) <= width ? shown : string.Concat(Fitting(shown.EnumerateRunes(), width)) + Ellipsis;

    /// <summary>The end of <paramref name="shown"/>, after an ellipsis if there is more.</summary>
    public static string KeepEnd(string shown, int width) =>
        Width(shown) <= width ? shown : Ellipsis + string.Concat(Fitting(shown.EnumerateRunes().Reverse(), width).Reverse());

    /// <summary>Clips or pads to exactly <paramref name="width"/> cells.</summary>
    public static string Fit(string shown, int width)
    {
        string kept = KeepStart(shown, width);
        return kept + new string(' ', Math.Max(0, width - Width(kept)));
    }

    private static int Width(Rune rune) => Math.Max(0, UnicodeCalculator.GetWidth(rune.Value));

    private static IEnumerable<Rune> Fitting(IEnumerable<Rune> runes, int width)
    {
        int room = width - Ellipsis.Length;
        return runes.TakeWhile(rune => (room -= Width(rune)) >= 0);
    }
}
