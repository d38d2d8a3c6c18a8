using System.Text;
using System.Text.Json.Nodes;
using static Monty.Tests.LanguageServer.Conversation;

namespace Monty.Tests.LanguageServer;

public class ProtocolTests : Workspace
{
    private const string Hover = """{"jsonrpc":"2.0","id":"x","method":"textDocument/hover" """;

    [Theory]
    [InlineData("{oops", -32700, null)]
    [InlineData("", -32600, null)]
    [InlineData("[1]", null, null)]
    [InlineData("7", null, null)]
    [InlineData("{}", null, null)]
    [InlineData("""{"jsonrpc":"2.0","id":{},"method":"shutdown"}""", null, null)]
    [InlineData("""{"jsonrpc":"2.0","id":"x","method":"frobnicate"}""", -32601, "x")]
    [InlineData(Hover + "}", -32602, "x")]
    [InlineData(Hover + ""","params":[1]}""", -32602, "x")]
    [InlineData(Hover + ""","params":{"textDocument":{"uri":3}}}""", -32602, "x")]
    [InlineData(Hover + ""","params":{"textDocument":{"uri":null}}}""", -32602, "x")]
    [InlineData(Hover + ""","params":{"textDocument":{"uri":"file:///b.m"}}}""", -32602, "x")]
    [InlineData(Hover + ""","params":{"textDocument":{"uri":"file:///a.m"},"position":{"line":1}}}""", -32602, "x")]
    public async Task A_bad_message_gets_an_error_and_the_server_lives_on(string body, int? code, string? id)
    {
        Conversation talk = About("push 1").Send(Encoding.UTF8.GetBytes(body));
        JsonObject reply = (await talk.Messages())[^1].AsObject();

        int[] allowed = code is null ? [-32700, -32600] : [code.Value];
        Assert.Contains((int)reply["error"]!["code"]!, allowed);
        Assert.True(reply.ContainsKey("id"));
        Assert.Equal(id, (string?)reply["id"]);
        Assert.Equal(["0:6 [1]"], await talk.Hints());
    }

    [Theory]
    [InlineData("Content-Length: many\r\n\r\n{}")]
    [InlineData("Content-Length: 2\n\n{}")]
    [InlineData("\r\n")]
    [InlineData("Content-Length: -5\r\n\r\n{}")]
    [InlineData("Content-Type: text/plain\r\n\r\n{\"id\":1}")]
    [InlineData("Content-Length: 2\r\n\r\n{\"id\":1}")]
    public async Task After_a_bad_header_the_next_message_is_found(string bytes)
    {
        Conversation talk = About("push 1").Bytes(Encoding.UTF8.GetBytes(bytes));
        Assert.NotNull((await talk.Messages())[^1]["error"]);
        Assert.Equal(["0:6 [1]"], await talk.Hints());
    }

    [Fact]
    public async Task Text_that_is_not_Unicode_is_still_followed() => Assert.Equal(
        ["0:13 [2]"],
        await About("").Send(
        [
            .. """{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///a.m"},"""u8,
            .. """ "contentChanges":[{"text":"push 2 # \ud83d\/\\"""u8, 0xE9, .. """\n"}]}}"""u8,
        ]).Hints());

    [Fact]
    public async Task A_bad_notification_is_shown_and_an_unknown_one_is_not()
    {
        List<JsonNode> messages = await About("").Tell("textDocument/didChange", new { }).Tell("$/setTrace").Messages();
        Assert.Equal(
            "montyc: textDocument/didChange: 'textDocument' is missing.", (string)messages[^1]["params"]!["message"]!);
    }

    [Fact]
    public async Task Closing_clears_the_diagnostics() => Assert.Empty(
        await About("oops").Tell("textDocument/didClose", new { textDocument = new { uri = Conversation.Uri } })
            .Diagnostics());

    [Fact]
    public async Task Requests_are_refused_before_initialize_and_after_shutdown()
    {
        var talk = new Conversation().Ask("shutdown").Ask("initialize").Ask("shutdown").Ask("shutdown").Tell("exit")
            .Ask("late");
        Assert.Equal(
            [-32002, null, null, -32600], (await talk.Messages()).Select(reply => (int?)reply["error"]?["code"]));
        Assert.Equal(0, talk.Status);
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("Content-Len", 0)]
    [InlineData("Content-Length: 99\r\n\r\n{", 0)]
    [InlineData("Content-Length: 33\r\n\r\n{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}", 1)]
    public void The_command_answers_all_and_ends_with_its_input(string ending, int status)
    {
        Result result = Run(["dotnet", MontycDll, "lsp"], About("pal").Input + ending);

        Assert.Equal(("", status), (result.Error, result.Status));
        Assert.Contains("Did you mean pall?", Parse(Encoding.Latin1.GetBytes(result.Output))[1].ToJsonString());
    }

    [Fact]
    public void A_program_named_lsp_is_still_built_but_not_for_an_editor()
    {
        Write("lsp", "push 1\n");
        Assert.Contains("capabilities", Run(["dotnet", MontycDll, "lsp", "--stdio"], About("").Input).Output);
        Assert.Equal(["lsp"], Files());
        Assert.Equal(new Result(""), Montyc("lsp"));
        Assert.Contains("lsp.dll", Files());
    }
}
