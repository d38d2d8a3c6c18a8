using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Runtime;

namespace Monty.Reporting.Diagnostics;

/// <summary>Diagnostics for a person: the standard line, the source with an underline, and a hint.</summary>
internal sealed class TextReport(TextWriter writer, bool hasColour)
{
    private const int MaxOfEachCode = 5;

    private readonly Palette _palette = new(hasColour);
    private int _shown;

    public int Files { get; private set; }

    public int Errors { get; private set; }

    public int Warnings { get; private set; }

    public int Notes { get; private set; }

    public int Total => Errors + Warnings + Notes;

    /// <summary>Writes to standard error.</summary>
    public static TextReport Print(params IEnumerable<DiagnosticSummary> files)
    {
        using TextWriter error = Terminal.Error.OpenWriter();
        var report = new TextReport(error, Terminal.Error.HasColour);
        report.Write(files);
        return report;
    }

    public void Write(params IEnumerable<DiagnosticSummary> files)
    {
        foreach (DiagnosticSummary file in files) WriteFile(file);
        if (Total == 0) return;

        static string Count(int count, string noun) => count > 0 ? Wording.Count(count, noun) : "";
        string[] counts = [Count(Errors, "error"), Count(Warnings, "warning"), Count(Notes, "note")];
        writer.Write(string.Join(", ", counts.Where(count => count != "")));
        writer.WriteLine(Total > _shown ? $"; {Total - _shown:N0} more not shown (--format short lists all)" : "");
    }

    private void WriteFile(DiagnosticSummary file)
    {
        // However many came before, a file with a fault shows one.
        int room = Math.Max(DiagnosticSummary.MaxKept - _shown, file.Errors + file.Warnings > 0 ? 1 : 0);
        List<Diagnostic> diagnostics = file.MostSerious(room, MaxOfEachCode);
        diagnostics.ForEach(WriteDiagnostic);
        WriteWhatIsLeft(file, diagnostics);
        writer.Flush();

        _shown += diagnostics.Count;
        Files++;
        Errors += file.Errors;
        Warnings += file.Warnings;
        Notes += file.Notes;
    }

    private void WriteDiagnostic(Diagnostic diagnostic)
    {
        string label = Paint($"{diagnostic.SeverityName} {diagnostic.Code}", diagnostic);
        writer.WriteLine($"{_palette.Bold(diagnostic.Location)}: {label}: {diagnostic.Message}");
        WriteExcerptAndHint(diagnostic);
        writer.WriteLine();
    }

    private void WriteWhatIsLeft(DiagnosticSummary file, List<Diagnostic> shown)
    {
        if (shown.Count == 0 || shown.Count == file.Total) return;

        string path = Printable.Escape(shown[0].Path);
        foreach (Rule rule in Rule.All)
        {
            int left = file.CountOf(rule) - shown.Count(diagnostic => diagnostic.Rule == rule);
            if (left > 0) writer.WriteLine($"{path} has {left:N0} more of {rule.Code} ({rule.Title}).");
        }

        writer.WriteLine();
    }

    /// <summary>Explains the error that a run has just printed.</summary>
    public void WriteAfterErrorLine(Diagnostic diagnostic)
    {
        if (diagnostic.IsAboutWholeFile) writer.WriteLine($"{Printable.Escape(diagnostic.Path)}: {diagnostic.Message}");
        WriteExcerptAndHint(diagnostic, diagnostic.Cause);
    }

    private string Paint(string text, Diagnostic diagnostic) => diagnostic.Severity switch
    {
        DiagnosticSeverity.Error => _palette.Error(text),
        DiagnosticSeverity.Warning => _palette.Warning(text),
        _ => _palette.Note(text),
    };

    private void WriteExcerptAndHint(Diagnostic diagnostic, string? label = null)
    {
        Excerpt excerpt = Excerpt.Of(diagnostic);
        string number = $"{diagnostic.Line,4}";
        string margin = new(' ', number.Length);
        string underline = label is null ? excerpt.Underline : $"{excerpt.Underline} {label}";
        if (!diagnostic.IsAboutWholeFile)
        {
            writer.WriteLine($"{_palette.Dim($"{number} |")} {excerpt.Text}");
            writer.WriteLine($"{_palette.Dim($"{margin} |")} {Paint(underline, diagnostic)}");
        }

        writer.WriteLine($"{margin} {_palette.Good("hint:")} {diagnostic.Hint}");
    }
}
