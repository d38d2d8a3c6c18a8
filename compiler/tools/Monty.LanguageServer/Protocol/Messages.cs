using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Monty.LanguageServer.Protocol;

// The part of the Language Server Protocol 3.17 that we speak, under its own names.

/// <summary>Both count from 0, and a character is a UTF-16 unit.</summary>
internal sealed record Position(int Line, int Character);

internal sealed record Range(Position Start, Position End);

/// <summary>Only a document that is being opened has its text.</summary>
internal sealed record TextDocument(string Uri, int? Version = null, string? Text = null);

/// <summary>With no range, the text is the whole document.</summary>
internal sealed record ContentChange(string Text, Range? Range = null);

internal sealed record PublishedDiagnostics(string Uri, int? Version, EditorDiagnostic[] Diagnostics);

internal sealed record EditorDiagnostic(
    Range Range, int Severity, string? Code, string Message, string Source = "montyc");

internal sealed record InlayHint(Position Position, string Label, bool PaddingLeft = true);

internal sealed record Hover(MarkupContent Contents, Range Range);

internal sealed record MarkupContent(string Value, string Kind = "plaintext");

internal sealed record CodeAction(
    string Title, WorkspaceEdit Edit, EditorDiagnostic[] Diagnostics, string Kind = "quickfix",
    bool IsPreferred = true);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record TextEdit(Range Range, string NewText);

internal sealed record CompletionItem(string Label, string Detail, int Kind = CompletionItem.Keyword)
{
    public const int Keyword = 14;
}

internal sealed record SemanticTokens(List<int> Data);

internal sealed record ShowMessage(string Message, int Type = ShowMessage.Error)
{
    public const int Error = 1;
}

/// <summary>Native AOT has no reflection, so the code for all that crosses the wire is generated.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(LenientStringConverter)])]
[JsonSerializable(typeof(JsonNode))]
[JsonSerializable(typeof(System.Text.Json.JsonElement))]
[JsonSerializable(typeof(TextDocument))]
[JsonSerializable(typeof(ContentChange[]))]
[JsonSerializable(typeof(PublishedDiagnostics))]
[JsonSerializable(typeof(InlayHint[]))]
[JsonSerializable(typeof(Hover))]
[JsonSerializable(typeof(CodeAction[]))]
[JsonSerializable(typeof(CompletionItem[]))]
[JsonSerializable(typeof(SemanticTokens))]
[JsonSerializable(typeof(ShowMessage))]
internal sealed partial class MessageJson : JsonSerializerContext;
