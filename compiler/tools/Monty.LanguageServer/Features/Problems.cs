using Monty.Compiler;
using Monty.LanguageServer.Protocol;
using Monty.Runtime;
using Range = Monty.LanguageServer.Protocol.Range;

namespace Monty.LanguageServer.Features;

/// <summary>The checker's diagnostics and their fixes, as an editor takes them.</summary>
internal static class Problems
{
    private const int Error = 1, Warning = 2, Information = 3;

    public static EditorDiagnostic[] Of(Document document)
    {
        if (document.Refusal is { } refusal) return [new(document.RangeOf(1, 1, 1), Error, null, refusal)];

        EditorDiagnostic[] listed = [.. document.Diagnostics.Select(diagnostic => Convert(document, diagnostic))];
        if (document.Unlisted == 0) return listed;

        string rest = $"{document.Unlisted:N0} more not shown. montyc check --format short lists all.";
        return [.. listed, new(listed[^1].Range, Information, null, rest)];
    }

    /// <summary>The fixes on the range's lines, so that the cursor need not be on the very word.</summary>
    public static CodeAction[] FixesWithin(Document document, Range range) =>
    [
        .. document.Diagnostics
            .Where(each => each.Line >= Document.LineOf(range.Start) && each.Line <= Document.LineOf(range.End))
            .Select(each => FixOf(document, each))
            .OfType<CodeAction>(),
    ];

    public static CodeAction? FixOf(Document document, Diagnostic diagnostic)
    {
        if (diagnostic.Edit is not (int column, int endColumn, string newText)) return null;

        string title = newText switch
        {
            "" => "Remove it",
            "\n" or "\r\n" => "Move it to a line of its own",
            _ => $"Change to '{Printable.Escape(newText)}'",
        };
        TextEdit edit = new(document.RangeOf(diagnostic.Line, column, endColumn), newText);
        return new CodeAction(
            title, new WorkspaceEdit(new() { [document.Uri] = [edit] }), [Convert(document, diagnostic)]);
    }

    private static EditorDiagnostic Convert(Document document, Diagnostic diagnostic) => new(
        document.RangeOf(diagnostic.Line, diagnostic.Column, diagnostic.EndColumn),
        diagnostic.Severity switch
        {
            DiagnosticSeverity.Error => Error,
            DiagnosticSeverity.Warning => Warning,
            _ => Information,
        },
        diagnostic.Code,
        $"{diagnostic.Message}\n{diagnostic.Hint}");
}
