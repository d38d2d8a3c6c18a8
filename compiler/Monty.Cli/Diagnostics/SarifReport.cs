using System.Text.Json;
using Monty.Cli.Output;
using Monty.Compiler;
using Monty.Compiler.Analysis;

namespace Monty.Cli.Diagnostics;

/// <summary>Diagnostics as a SARIF 2.1.0 log, which code-scanning services and editors read.</summary>
internal static class SarifReport
{
    public static void Write(IEnumerable<Diagnostic> diagnostics, Stream stream) => JsonOutput.WriteDocument(stream, json =>
        json.WriteObject(null, () =>
        {
            json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.WriteString("version", "2.1.0");
            json.WriteObjects("runs", [diagnostics], run =>
            {
                json.WriteObject("tool", () => json.WriteObject("driver", () => WriteDriver(json)));
                json.WriteString("columnKind", "utf16CodeUnits");
                json.WriteObjects("results", run, diagnostic => WriteResult(json, diagnostic));
            });
        }));

    private static void WriteDriver(Utf8JsonWriter json)
    {
        json.WriteString("name", "montyc");
        json.WriteString("version", typeof(SarifReport).Assembly.GetName().Version!.ToString(3));
        json.WriteObjects("rules", Rule.All, rule =>
        {
            json.WriteString("id", rule.Code);
            json.WriteObject("shortDescription", () => json.WriteString("text", rule.Title));
        });
    }

    private static void WriteResult(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.WriteString("ruleId", diagnostic.Code);
        json.WriteString("level", diagnostic.SeverityName);
        json.WriteObject("message", () => json.WriteString("text", AsPlainText($"{diagnostic.Message}\n{diagnostic.Hint}")));
        json.WriteObjects("locations", [diagnostic], _ => json.WriteObject("physicalLocation", () =>
        {
            json.WriteObject("artifactLocation", () => json.WriteString("uri", AsUri(diagnostic.Path)));
            json.WriteObject("region", () =>
            {
                json.WriteNumber("startLine", diagnostic.Line);
                json.WriteNumber("startColumn", diagnostic.Column);
                json.WriteNumber("endColumn", diagnostic.EndColumn);
            });
        }));
    }

    // In a SARIF message, braces are placeholders and brackets are links.
    private static string AsPlainText(string text) => text.Replace("{", "{{").Replace("}", "}}").Replace("[", @"\[").Replace("]", @"\]");

    private static string AsUri(string path)
    {
        string escaped = string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        if (!Path.IsPathFullyQualified(path)) return escaped;
        return escaped.StartsWith('/') ? $"file://{escaped}" : $"file:///{path[..2]}{escaped[escaped.IndexOf('/')..]}";
    }
}
