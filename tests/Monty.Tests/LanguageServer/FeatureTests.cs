using System.Text.Json.Nodes;
using CsCheck;
using Monty.Compiler.Syntax;
using Monty.LanguageServer;
using Monty.LanguageServer.Features;
using static Monty.Tests.LanguageServer.Conversation;

namespace Monty.Tests.LanguageServer;

public class FeatureTests
{
    [Fact]
    public async Task A_diagnostic_has_its_place_code_and_hint() => Assert.Equal(
        """
        {"range":{"start":{"line":1,"character":2},"end":{"line":1,"character":5}},"severity":1,"code":"MT0001",
        "message":"unknown instruction pal\nDid you mean pall?","source":"montyc"}
        """.ReplaceLineEndings(""),
        Assert.Single(await About("push 1\n  pal").Diagnostics())!.ToJsonString());

    [Fact]
    public async Task Each_line_that_runs_has_its_stack_and_output() => Assert.Equal(
        [
            "0:6 [1]", "2:12 [2 1]", "3:5 [2 1] (queue)", @"4:4 [2 1] (queue) prints ""2\n1\n""", "5:3 [3] (queue)",
            "6:3 stops here",
        ],
        await About(Lines("push 1|# note|push 2 # 😀!|queue|pall|add|add|pall").Replace("\n", "\r\n")).Hints());

    [Fact]
    public async Task A_deep_stack_and_a_long_output_are_shortened() => Assert.Equal(
        [@"1000:4 [7 7 7 7 7 7 7 ... 7 (1000 deep)] prints ""7\n7\n7\n7\n7\n7\n7\n7\n""..."],
        await About(Repeat("push 7\n", 1000) + "pall").Hints(Range(1000, 0, 1001, 0)));

    [Fact]
    public async Task Output_is_text_and_not_a_command_to_the_terminal() =>
        Assert.EndsWith(@"prints ""\x1B\n""", (await About("push 27\npchar").Hints())[1]);

    [Fact]
    public async Task Hints_are_only_for_the_range_and_have_a_cap()
    {
        string program = Repeat("nop\n", StackHints.MaxHints + 10);
        Assert.Equal(["5:3 []", "6:3 []"], await About(program).Hints(Range(5, 0, 7, 0)));
        Assert.Equal(StackHints.MaxHints, (await About(program).Hints()).Length);
        Assert.Empty(await About("pop\nnop").Hints(Range(1, 0, 2, 0)));
    }

    [Theory]
    [InlineData(
        1,
        "push: Adds a value: on top in stack mode, at the bottom in queue mode.||Before, top first: [1]|After: [2 1]")]
    [InlineData(2, @"pint: Prints the top value.||Before, top first: [2 1]|After: [2 1]|Prints ""2\n""")]
    [InlineData(3, null)]
    [InlineData(6, "pop: Removes the top value.||Before, top first: []|Stops: L7: can't pop an empty stack")]
    [InlineData(7, "nop: Does nothing.||This does not run, as the program stops at line 7.")]
    [InlineData(8, null)]
    [InlineData(int.MaxValue, null)]
    public async Task Hover_tells_the_opcode_and_the_stack(int line, string? expected)
    {
        JsonNode? hover =
            await About(Lines("push 1|push 2|pint|# note|pop|pop|pop|nop|oops")).Result("hover", At(line, 1));
        Assert.Equal(expected, ((string?)hover?["contents"]!["value"])?.Replace('\n', '|'));
    }

    [Theory]
    [InlineData("\u3000pal", "Change to 'pall'", "\u3000pall")]
    [InlineData("\uFEFFpal", "Change to 'pall'", "\uFEFFpall")]
    [InlineData("push 1 pall\r\n", "Move it to a line of its own", "push 1\r\npall\r\n")]
    public async Task A_quick_fix_mends_the_text(string text, string title, string mended)
    {
        JsonArray actions = (await About(text).Result("codeAction", range: Range(0, 0, 0, 0)))!.AsArray();
        JsonNode fix = actions.Single(action => (string)action!["title"]! == title)!;
        JsonNode edit = fix["edit"]!["changes"]![Conversation.Uri]![0]!;
        int Column(string end) => (int)edit["range"]![end]!["character"]!;

        Assert.Equal(mended, text[..Column("start")] + edit["newText"] + text[Column("end")..]);
    }

    [Theory]
    [InlineData("", 0, true)]
    [InlineData("  pu", 4, true)]
    [InlineData("push ", 5, false)]
    [InlineData("#pu", 3, false)]
    public async Task Opcodes_are_offered_in_the_first_word(string line, int character, bool areOffered) => Assert.Equal(
        areOffered ? Opcode.All.Select(opcode => opcode.Name) : [],
        (await About($"nop\n{line}").Result("completion", At(1, character)))!.AsArray()
            .Select(item => (string)item!["label"]!));

    [Fact]
    public async Task Tokens_mark_opcodes_numbers_and_ignored_text()
    {
        const string Program = "# 😀\r\n push -1 é😀\r\noops\r\npall";
        JsonNode? full = await About(Program).Result("semanticTokens/full");
        JsonNode? part = await About(Program).Result("semanticTokens/range", range: Range(2, 0, 9, 0));

        Assert.Equal("[0,0,4,2,0,1,1,4,0,0,0,5,2,1,0,0,3,3,2,0,2,0,4,0,0]", full!["data"]!.ToJsonString());
        Assert.Equal("[3,0,4,0,0]", part!["data"]!.ToJsonString());
    }

    [Theory]
    [InlineData("/* A view.\n add it to a window\n */\n#import <UIKit/UIKit.h>\n", "[self draw];\n", "Objective-C")]
    [InlineData("function y = twice(x)\nstack = [];\n", "y = 2 * x\n", "MATLAB")]
    [InlineData("", "% A licence that is longer than what is looked at.\r\n", "MATLAB")]
    public async Task Another_language_gets_one_diagnostic_and_no_hints(string head, string line, string language)
    {
        string text = head + Repeat(line, 500);
        Assert.Contains(language, (string)Assert.Single(await About(text).Diagnostics())!["message"]!);
        Assert.Null(await About(text).Result("inlayHint"));
    }

    [Fact]
    public async Task Diagnostics_have_a_cap_and_say_so()
    {
        JsonArray diagnostics = await About(Repeat("nop\npal\npush\nnop 1\n", 1000)).Diagnostics();
        Assert.Equal(Document.MaxDiagnostics + 1, diagnostics.Count);
        Assert.Matches("^2.900 more not shown", (string)diagnostics[^1]!["message"]!);
    }

    [Fact]
    public async Task A_line_past_the_limit_is_one_diagnostic_until_it_is_cut()
    {
        Conversation talk = About("nop #" + new string('x', 2 << 20));
        Assert.Contains("1 MiB", (string)Assert.Single(await talk.Diagnostics())!["message"]!);
        Assert.Empty(await talk.Change(new { range = Range(0, 3, 1, 0), text = "" }).Diagnostics());
    }

    [Fact]
    public async Task Changes_apply_in_order_whole_or_in_part() => Assert.Equal(
        ["0:6 [5]", "1:9 [6 5]"],
        await About("oops")
            .Change(new { text = "push 5\r\n😀😀 6 #😀" }, new { range = Range(1, 2, 1, 4), text = "push" })
            .Change(new { range = Range(1, 0, 1, 2), text = "" }, new { range = Range(1, 8, 1, 99), text = "!" })
            .Hints());

    [Fact]
    public void An_edit_is_that_of_a_string()
    {
        Gen<string[]> pieces = Gen.OneOf("a", "é", "😀", "\n", "\r\n", " \r ").Array[0, 8];
        Gen.Select(pieces, pieces, pieces, pieces).SampleSeeded(300, sample =>
        {
            (string[] before, string[] old, string[] after, string[] typed) = sample;
            string start = string.Concat(before), upToEnd = start + string.Concat(old);

            EditorText edited = EditorText.From(upToEnd + string.Concat(after))
                .With(new(string.Concat(typed), new(EndOf(start), EndOf(upToEnd))));
            Assert.Equal(EditorText.From(string.Concat([start, .. typed, .. after])).Bytes, edited.Bytes);
        });

        static Monty.LanguageServer.Protocol.Position EndOf(string text)
        {
            string[] lines = text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
            return new(lines.Length - 1, lines[^1].Length);
        }
    }

    [Fact]
    public void The_VS_Code_grammar_has_the_opcodes_of_the_language() => Assert.Contains(
        $"({string.Join('|', Opcode.All.Skip(1).Select(opcode => opcode.Name))})",
        File.ReadAllText(Repository.PathOf("compiler/tools/Monty.LanguageServer/vscode/grammar.json")));
}
