using System.Text.Json;
using Monty.Compiler;
using Monty.LanguageServer;
using Monty.LanguageServer.Features;
using Monty.LanguageServer.Protocol;
using Monty.Reporting;
using Monty.Runtime;
using Range = Monty.LanguageServer.Protocol.Range;

namespace Monty.Playground;

/// <summary>The colours, diagnostics and fixes that the language server would give, and the lines that run.</summary>
internal static class EditorJson
{
    public static void Write(Utf8JsonWriter json, Document document)
    {
        json.WriteNumbers("tokens", Colouring.FromTheTop(document).Data);
        json.WriteNumber("unlisted", document.Unlisted);
        json.WriteObjects("problems", document.Diagnostics, each => WriteProblem(json, document, each));

        int lastLine = document.Diagnostics.Find(each => each.Rule.StopsProgram)?.Line ?? int.MaxValue;
        IEnumerable<int> lines = document.Program.Tree.Instructions().Select(each => each.Line);
        json.WriteNumbers("steps", lines.TakeWhile(line => line <= lastLine));
    }

    /// <summary>A byte that is not UTF-8 becomes one replacement character, so the compiler's columns hold.</summary>
    public static string TextOf(Compilation program) =>
        string.Concat(LosslessUtf8.Decode(program.Source.Bytes).EnumerateRunes());

    private static void WriteProblem(Utf8JsonWriter json, Document document, Diagnostic diagnostic)
    {
        json.WriteString("severity", diagnostic.SeverityName);
        json.WriteString("code", diagnostic.Code);
        json.WriteString("message", diagnostic.Message);
        json.WriteString("hint", diagnostic.Hint);
        WriteRange(json, document.RangeOf(diagnostic.Line, diagnostic.Column, diagnostic.EndColumn));
        if (Problems.FixOf(document, diagnostic) is not { } fix) return;

        TextEdit edit = fix.Edit.Changes[document.Uri].Single();
        json.WriteObject("fix", () =>
        {
            json.WriteString("title", fix.Title);
            json.WriteString("newText", edit.NewText);
            WriteRange(json, edit.Range);
        });
    }

    private static void WriteRange(Utf8JsonWriter json, Range range)
    {
        json.WriteNumber("line", Document.LineOf(range.Start));
        json.WriteNumber("start", range.Start.Character);
        json.WriteNumber("end", range.End.Character);
    }
}
