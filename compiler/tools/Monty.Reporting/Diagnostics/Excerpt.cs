using Monty.Compiler;

namespace Monty.Reporting.Diagnostics;

/// <summary>A diagnostic's source line, safe to show and clipped around its place, and the underline for it.</summary>
internal sealed record Excerpt(string Text, string Underline)
{
    private const int MaxBefore = 30;
    private const int MaxMarked = 40;
    private const int MaxWidth = 100;

    public static Excerpt Of(Diagnostic diagnostic)
    {
        string line = diagnostic.SourceLine;
        int start = diagnostic.Column - 1, end = diagnostic.EndColumn - 1;

        // Cut first, as a line may be a megabyte of characters that take no cells.
        const int Plenty = 4 * MaxWidth;
        string before = Cells.KeepEnd(Cells.Show(line[Math.Max(0, start - Plenty)..start]), MaxBefore);
        int indent = Cells.Width(before);
        string whole = Cells.Show(line[start..Math.Min(end, start + Plenty)], indent);
        string marked = Cells.KeepStart(whole, MaxMarked);
        int width = Cells.Width(marked);
        string after = marked == whole
            ? Cells.Show(line[end..Math.Min(line.Length, end + Plenty)], indent + width)
            : "";

        return new Excerpt(
            (before + marked + Cells.KeepStart(after, MaxWidth - indent - width)).TrimEnd(' '),
            new string(' ', indent) + new string('^', Math.Max(1, width)));
    }
}
