using System.Text.Json;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Runtime;

namespace Monty.Reporting.Diagnostics;

/// <summary>Diagnostics as a SARIF 2.1.0 log, which code-scanning services and editors read.</summary>
internal static class SarifReport
{
    // GitHub's code scanning refuses a run with more.
    private const int MaxResults = 25_000;

    /// <param name="diagnostics">Of every file that could be read.</param>
    /// <param name="failures">Why the others could not be. It is read after <paramref name="diagnostics"/>.</param>
    /// <param name="stream">Receives the log.</param>
    public static void Write(IEnumerable<Diagnostic> diagnostics, IReadOnlyList<string> failures, Stream stream)
    {
        (List<Diagnostic> results, long leftOut) = MostSerious(diagnostics);
        List<(string Level, string Text)> notices =
            [.. failures.Select(failure => ("error", Printable.Escape(failure)))];
        string omission = $"Left out {Wording.Count(leftOut, "result")}, the least serious";
        if (leftOut > 0) notices.Add(("warning", $"{omission}: a log holds {MaxResults:N0}."));

        JsonOutput.WriteDocument(stream, json => json.WriteObject(null, () =>
        {
            json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.WriteString("version", "2.1.0");
            json.WriteOneObjectArray("runs", () =>
            {
                json.WriteObject("tool", () => json.WriteObject("driver", () => WriteDriver(json)));
                json.WriteOneObjectArray("invocations", () => WriteInvocation(json, failures.Count == 0, notices));
                json.WriteString("columnKind", "utf16CodeUnits");
                json.WriteObjects("results", results, diagnostic => WriteResult(json, diagnostic));
            });
        }));
    }

    private static (List<Diagnostic> Kept, long LeftOut) MostSerious(IEnumerable<Diagnostic> diagnostics)
    {
        // The queue's head is the first to go: the least serious, and of those the latest.
        var kept = new PriorityQueue<Diagnostic, (DiagnosticSeverity Severity, long Earliness)>();
        long count = 0;
        foreach (Diagnostic diagnostic in diagnostics)
        {
            kept.Enqueue(diagnostic, (diagnostic.Severity, -count++));
            if (kept.Count > MaxResults) kept.Dequeue();
        }

        return (
            [.. kept.UnorderedItems.OrderByDescending(item => item.Priority.Earliness).Select(item => item.Element)],
            count - kept.Count);
    }

    private static void WriteDriver(Utf8JsonWriter json)
    {
        json.WriteString("name", "montyc");
        json.WriteString("version", typeof(SarifReport).Assembly.GetName().Version!.ToString(3));
        json.WriteObjects("rules", Rule.All, rule =>
        {
            json.WriteString("id", rule.Code);
            WriteText(json, "shortDescription", rule.Title);
            Diagnostic example = Compilation.Parse(rule.Example).GetDiagnostics().Single();
            WriteText(json, "fullDescription", $"{rule.Title}. For example: {example.Message}.");
            WriteText(json, "help", $"For example: {example.Message}. {example.Hint}");
            json.WriteObject(
                "defaultConfiguration", () => json.WriteString("level", rule.Severity.ToString().ToLowerInvariant()));
        });
    }

    private static void WriteInvocation(
        Utf8JsonWriter json, bool isSuccessful, List<(string Level, string Text)> notices)
    {
        json.WriteBoolean("executionSuccessful", isSuccessful);
        json.WriteObjects("toolExecutionNotifications", notices, notice =>
        {
            json.WriteString("level", notice.Level);
            WriteText(json, "message", notice.Text);
        });
    }

    private static void WriteResult(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.WriteString("ruleId", diagnostic.Code);
        json.WriteString("level", diagnostic.SeverityName);
        WriteText(json, "message", $"{diagnostic.Message}\n{diagnostic.Hint}");
        json.WriteOneObjectArray("locations", () => json.WriteObject("physicalLocation", () =>
        {
            json.WriteObject("artifactLocation", () => json.WriteString("uri", AsUri(diagnostic.Path)));
            json.WriteObject("region", () =>
            {
                json.WriteNumber("startLine", diagnostic.Line);
                json.WriteNumber("startColumn", diagnostic.Column);
                json.WriteNumber("endLine", diagnostic.Line);
                json.WriteNumber("endColumn", diagnostic.EndColumn);
            });
        }));
    }

    private static void WriteText(Utf8JsonWriter json, string name, string text) =>
        json.WriteObject(name, () => json.WriteString("text", AsPlainText(text)));

    // In a SARIF message, braces are placeholders and brackets are links.
    private static string AsPlainText(string text) =>
        text.Replace("{", "{{").Replace("}", "}}").Replace("[", @"\[").Replace("]", @"\]");

    private static string AsUri(string path)
    {
        string escaped = string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        if (!Path.IsPathFullyQualified(path)) return escaped;
        return escaped.StartsWith('/') ? $"file://{escaped}" : $"file:///{path[..2]}{escaped[escaped.IndexOf('/')..]}";
    }
}
