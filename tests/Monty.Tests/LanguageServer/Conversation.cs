using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Monty.LanguageServer;

namespace Monty.Tests.LanguageServer;

/// <summary>An editor's side of a talk, written out beforehand, so that no test waits for anything.</summary>
internal sealed class Conversation
{
    public const string Uri = "file:///a.m";

    private readonly List<byte> _input = [];
    private int _lastId;

    public string Input => Encoding.UTF8.GetString([.. _input]);

    public int Status { get; private set; }

    public static Conversation About(string text) => new Conversation()
        .Ask("initialize", new { capabilities = new { } })
        .Tell("initialized", new { })
        .Tell(
            "textDocument/didOpen", new { textDocument = new { uri = Uri, languageId = "monty", version = 1, text } });

    public static object At(int line, int character) => new { line, character };

    public static object Range(int line, int character, int endLine, int endCharacter) =>
        new { start = At(line, character), end = At(endLine, endCharacter) };

    public static List<JsonNode> Parse(byte[] output)
    {
        List<JsonNode> messages = [];
        for (Span<byte> rest = output; !rest.IsEmpty;)
        {
            int headerEnd = rest.IndexOf("\r\n\r\n"u8);
            Assert.True(rest.StartsWith("Content-Length: "u8));
            int length = int.Parse(rest["Content-Length: ".Length..headerEnd], null);
            messages.Add(JsonNode.Parse(rest.Slice(headerEnd + 4, length))!);
            rest = rest[(headerEnd + 4 + length)..];
        }

        return messages;
    }

    public Conversation Bytes(ReadOnlySpan<byte> bytes)
    {
        _input.AddRange(bytes);
        return this;
    }

    public Conversation Send(ReadOnlySpan<byte> body) =>
        Bytes(Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n")).Bytes(body);

    public Conversation Tell(string method, object? @params = null) =>
        Send(JsonSerializer.SerializeToUtf8Bytes(new { jsonrpc = "2.0", method, @params }));

    public Conversation Ask(string method, object? @params = null) =>
        Send(JsonSerializer.SerializeToUtf8Bytes(new { jsonrpc = "2.0", id = ++_lastId, method, @params }));

    public Conversation Change(params object[] contentChanges) =>
        Tell("textDocument/didChange", new { textDocument = new { uri = Uri, version = 2 }, contentChanges });

    public async Task<List<JsonNode>> Messages()
    {
        var output = new MemoryStream();
        Status = await Server.Run(new MemoryStream([.. _input]), output);
        return Parse(output.ToArray());
    }

    /// <summary>Asks about the document, with both a position and a range, of which the method takes one.</summary>
    public async Task<JsonNode?> Result(string feature, object? position = null, object? range = null)
    {
        range ??= Range(0, 0, int.MaxValue, 0);
        Ask($"textDocument/{feature}", new { textDocument = new { uri = Uri }, position, range });
        JsonObject reply = (await Messages())[^1].AsObject();
        Assert.True(reply.ContainsKey("result"), reply.ToJsonString());
        return reply["result"];
    }

    public async Task<JsonArray> Diagnostics() => (await Messages())[^1]["params"]!["diagnostics"]!.AsArray();

    /// <summary>Each as "line:character label".</summary>
    public async Task<string[]> Hints(object? range = null) =>
    [
        .. (await Result("inlayHint", range: range))!.AsArray()
            .Select(hint => $"{hint!["position"]!["line"]}:{hint["position"]!["character"]} {hint["label"]}"),
    ];
}
