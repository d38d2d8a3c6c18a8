using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Text;
using Monty.LanguageServer.Protocol;
using Range = Monty.LanguageServer.Protocol.Range;

namespace Monty.LanguageServer;

/// <summary>One version of an open file, checked. An edit makes a new one: checking all again is fast enough.</summary>
internal sealed class Document
{
    public const int MaxDiagnostics = 100;

    public Document(string uri, EditorText text)
    {
        (Uri, Text) = (uri, text);
        try
        {
            Program = Compilation.Load(new MemoryStream(text.Bytes), "The file");
        }
        catch (IOException pastLimit)
        {
            Program = Compilation.Parse("");
            Refusal = pastLimit.Message;
        }

        DiagnosticSummary summary = Program.Summarize();
        IsMonty = Refusal is null && !summary.IsForeign;
        Diagnostics = summary.MostSerious(MaxDiagnostics);
        Unlisted = summary.Total - Diagnostics.Count;
    }

    public string Uri { get; }

    public EditorText Text { get; }

    /// <summary>Whether the editor counts a byte-order mark as a character. One that sends the mark as text does.</summary>
    public bool EditorShowsMark { get; init; } = true;

    public Compilation Program { get; }

    public SourceText Source => Program.Source;

    /// <summary>Why the compiler would not read it, if it would not.</summary>
    public string? Refusal { get; }

    /// <summary>
    /// False for a file that is refused or is in another language. It gets one diagnostic, and no more.
    /// </summary>
    public bool IsMonty { get; }

    public List<Diagnostic> Diagnostics { get; }

    /// <summary>How many diagnostics are past the cap.</summary>
    public int Unlisted { get; }

    /// <summary>The compiler's count of the line that an editor names.</summary>
    public static int LineOf(Position position) => Math.Clamp(position.Line, 0, int.MaxValue - 1) + 1;

    /// <summary>The editor's name for a line and two columns that count from 1.</summary>
    public Range RangeOf(int line, int column, int endColumn)
    {
        // The compiler does not count a byte-order mark.
        bool followsMark = line == 1 && Source.MarkedEncoding is not null && EditorShowsMark;
        int shift = followsMark ? 0 : -1;
        return new Range(new Position(line - 1, column + shift), new Position(line - 1, endColumn + shift));
    }

    public Range RangeOf(int line, TextSpan span) =>
        RangeOf(line, Source.ColumnAt(span.Start), Source.ColumnAt(span.End));
}
