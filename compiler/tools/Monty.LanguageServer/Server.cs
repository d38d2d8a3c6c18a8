using System.Text.Json;
using System.Text.Json.Nodes;
using Monty.LanguageServer.Features;
using Monty.LanguageServer.Protocol;
using StreamJsonRpc.Protocol;
using Range = Monty.LanguageServer.Protocol.Range;

namespace Monty.LanguageServer;

/// <summary>Keeps the open documents, and hands each of the editor's messages to a feature.</summary>
internal sealed class Server(Connection editor)
{
    private const JsonRpcErrorCode NotInitialized = (JsonRpcErrorCode)(-32002);

    private static readonly string Capabilities = $$"""
        {
          "serverInfo": { "name": "montyc" },
          "capabilities": {
            "textDocumentSync": { "openClose": true, "change": 2 },
            "inlayHintProvider": true,
            "hoverProvider": true,
            "codeActionProvider": true,
            "completionProvider": {},
            "semanticTokensProvider": { "legend": {{Colouring.Legend}}, "range": true, "full": true }
          }
        }
        """;

    private readonly Dictionary<string, Document> _documents = [];
    private bool _isInitialized;
    private bool _isShutDown;

    /// <returns>The exit status: as the protocol asks, 1 if told to exit before being shut down.</returns>
    public static async Task<int> Run(Stream input, Stream output, int? editorId = null)
    {
        await using var editor = new Connection(input, output);
        var server = new Server(editor);
        EditorProcess.ExitWith(editorId, server.ExitStatus);
        while (await editor.Read() is { } message)
        {
            if (message.Method == "exit") return server.ExitStatus();
            await server.Handle(message);
        }

        return 0;
    }

    private static string UriOf(JsonRpcRequest message) =>
        Connection.Parameter<TextDocument>(message, "textDocument").Uri;

    private int ExitStatus() => _isShutDown ? 0 : 1;

    private JsonNode? Initialize(JsonRpcRequest request)
    {
        request.TryGetArgumentByNameOrIndex("processId", position: -1, typeof(JsonElement), out object? value);
        if (value is JsonElement { ValueKind: JsonValueKind.Number } number && number.TryGetInt32(out int id))
            EditorProcess.ExitWith(id, ExitStatus);
        return JsonNode.Parse(Capabilities);
    }

    private async Task Handle(JsonRpcRequest message)
    {
        try
        {
            if (message.IsResponseExpected) await editor.Reply(message.RequestId, Answer(message));
            else if (_isInitialized && !_isShutDown && Follow(message) is { } diagnostics)
                await editor.Notify("textDocument/publishDiagnostics", diagnostics);
        }
        catch (BadMessageException bad)
        {
            // A notification can have no reply, so the person hears of it.
            if (message.IsResponseExpected) await editor.Refuse(message.RequestId, bad);
            else await editor.Notify("window/showMessage", new ShowMessage($"montyc: {message.Method}: {bad.Message}"));
        }
    }

    private object? Answer(JsonRpcRequest request)
    {
        if (_isShutDown) throw new BadMessageException(JsonRpcErrorCode.InvalidRequest, "The server is shut down.");
        if (!_isInitialized && request.Method != "initialize")
            throw new BadMessageException(NotInitialized, "initialize must come first.");

        _isInitialized = true;
        _isShutDown = request.Method == "shutdown";
        return request.Method switch
        {
            "initialize" => Initialize(request),
            "shutdown" => null,
            "textDocument/inlayHint" => Ask(document => StackHints.Within(document, Range())),
            "textDocument/hover" => Ask(document => StackHints.HoverAt(document, Position())),
            "textDocument/codeAction" => Ask(document => Problems.FixesWithin(document, Range())),
            "textDocument/completion" => Ask(document => Completion.At(document, Position())),
            "textDocument/semanticTokens/range" => Ask(document => Colouring.Within(document, Range())),
            "textDocument/semanticTokens/full" => Ask(Colouring.FromTheTop),
            _ => throw new BadMessageException(JsonRpcErrorCode.MethodNotFound, $"There is no {request.Method}."),
        };

        object? Ask(Func<Document, object?> feature) =>
            Opened(UriOf(request)) is { IsMonty: true } document ? feature(document) : null;
        Range Range() => Connection.Parameter<Range>(request, "range");
        Position Position() => Connection.Parameter<Position>(request, "position");
    }

    /// <returns>The diagnostics of the document that the notification changed, if it changed one.</returns>
    private PublishedDiagnostics? Follow(JsonRpcRequest notification)
    {
        switch (notification.Method)
        {
            case "textDocument/didOpen":
                TextDocument opened = Connection.Parameter<TextDocument>(notification, "textDocument");
                string text = opened.Text ?? throw BadMessageException.InvalidParams("'text' is missing.");
                return Keep(opened, EditorText.From(text));

            case "textDocument/didChange":
                TextDocument changed = Connection.Parameter<TextDocument>(notification, "textDocument");
                ContentChange[] changes = Connection.Parameter<ContentChange[]>(notification, "contentChanges");
                if (changes.Contains(null)) throw BadMessageException.InvalidParams("A change is null.");
                return Keep(changed, changes.Aggregate(Opened(changed.Uri).Text, (old, change) => old.With(change)));

            case "textDocument/didClose":
                _documents.Remove(UriOf(notification));
                return new PublishedDiagnostics(UriOf(notification), null, []);

            default:
                return null;
        }
    }

    private PublishedDiagnostics Keep(TextDocument name, EditorText text)
    {
        Document document = _documents[name.Uri] = new Document(name.Uri, text);
        return new PublishedDiagnostics(name.Uri, name.Version, Problems.Of(document));
    }

    private Document Opened(string uri) =>
        _documents.GetValueOrDefault(uri) ?? throw BadMessageException.InvalidParams($"{uri} is not open.");
}
