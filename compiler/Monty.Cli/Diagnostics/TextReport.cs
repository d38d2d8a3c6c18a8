using Monty.Cli.Output;
using Monty.Compiler;
using Monty.Compiler.Analysis;

namespace Monty.Cli.Diagnostics;

/// <summary>Diagnostics for a person: the standard line, the source with an underline, and a hint.</summary>
internal sealed class TextReport(TextWriter writer, bool hasColour)
{
    private const string Bold = "1";
    private const string Dim = "2";
    private const string Green = "1;32";

    /// <summary>Writes a summary to standard error.</summary>
    public static void Print(DiagnosticSummary summary)
    {
        if (summary.Shown.Count == 0) return;
        using TextWriter error = Terminal.Error.OpenWriter();
        new TextReport(error, Terminal.Error.HasColour).Write(summary);
    }

    public void Write(DiagnosticSummary summary)
    {
        foreach (Diagnostic diagnostic in summary.Shown)
        {
            string label = Paint($"{diagnostic.SeverityName} {diagnostic.Code}", ColourOf(diagnostic));
            writer.WriteLine($"{Paint(diagnostic.Location, Bold)}: {label}: {diagnostic.Message}");
            WriteExcerptAndHint(diagnostic);
            writer.WriteLine();
        }

        var counts = new List<string>();
        if (summary.Errors > 0) counts.Add(Wording.Count(summary.Errors, "error"));
        if (summary.Warnings > 0) counts.Add(Wording.Count(summary.Warnings, "warning"));
        if (summary.Notes > 0) counts.Add(Wording.Count(summary.Notes, "note"));
        int hidden = summary.Errors + summary.Warnings + summary.Notes - summary.Shown.Count;
        writer.WriteLine(string.Join(", ", counts) + (hidden > 0 ? $"; {hidden:N0} more not shown" : ""));
    }

    /// <summary>Explains the error that a run has just printed.</summary>
    public void WriteAfterErrorLine(Diagnostic diagnostic) => WriteExcerptAndHint(diagnostic, diagnostic.Cause);

    private static string ColourOf(Diagnostic diagnostic) => diagnostic.Severity switch
    {
        DiagnosticSeverity.Error => "1;31",
        DiagnosticSeverity.Warning => "1;33",
        _ => "1;36",
    };

    private void WriteExcerptAndHint(Diagnostic diagnostic, string? label = null)
    {
        Excerpt excerpt = Excerpt.Of(diagnostic);
        string number = $"{diagnostic.Line,4}";
        string margin = new(' ', number.Length);
        string underline = label is null ? excerpt.Underline : $"{excerpt.Underline} {label}";
        writer.WriteLine($"{Paint($"{number} |", Dim)} {excerpt.Text}");
        writer.WriteLine($"{Paint($"{margin} |", Dim)} {Paint(underline, ColourOf(diagnostic))}");
        writer.WriteLine($"{margin} {Paint("hint:", Green)} {diagnostic.Hint}");
    }

    private string Paint(string text, string style) => hasColour ? $"\e[{style}m{text}\e[0m" : text;
}
