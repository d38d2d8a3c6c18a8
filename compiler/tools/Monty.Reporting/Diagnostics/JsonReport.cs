using Monty.Compiler;

namespace Monty.Reporting.Diagnostics;

/// <summary>Diagnostics as one JSON array.</summary>
internal static class JsonReport
{
    public static void Write(IEnumerable<Diagnostic> all, Stream stream) => JsonOutput.WriteDocument(stream, json =>
        json.WriteObjects(null, all, diagnostic =>
        {
            json.WriteString("file", diagnostic.Path);
            json.WriteNumber("line", diagnostic.Line);
            json.WriteNumber("column", diagnostic.Column);
            json.WriteNumber("endColumn", diagnostic.EndColumn);
            json.WriteString("severity", diagnostic.SeverityName);
            json.WriteString("code", diagnostic.Code);
            json.WriteString("message", diagnostic.Message);
            json.WriteString("hint", diagnostic.Hint);
            if (diagnostic.Edit is not { } edit)
            {
                json.WriteNull("fix");
                return;
            }

            json.WriteObject("fix", () =>
            {
                json.WriteNumber("column", edit.Column);
                json.WriteNumber("endColumn", edit.EndColumn);
                json.WriteString("text", edit.NewText);
            });
        }));
}
