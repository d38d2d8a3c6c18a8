using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.LanguageServer.Protocol;
using Range = Monty.LanguageServer.Protocol.Range;

namespace Monty.LanguageServer.Features;

/// <summary>
/// Semantic tokens. Text that the language ignores looks like a comment, and a malformed line is plain.
/// </summary>
internal static class Colouring
{
    public const string Legend = """{ "tokenTypes": ["keyword", "number", "comment"], "tokenModifiers": [] }""";
    public const int MaxLines = 20_000;

    private enum Kind { Keyword, Number, Comment }

    public static SemanticTokens FromTheTop(Document document) => Encode(document, 1, int.MaxValue);

    public static SemanticTokens Within(Document document, Range range) =>
        Encode(document, Document.LineOf(range.Start), Document.LineOf(range.End));

    // Five numbers a token: its line and its start, both from the token before, its length, kind and modifiers.
    private static SemanticTokens Encode(Document document, int firstLine, int lastLine)
    {
        ReadOnlySpan<byte> text = document.Source.Bytes;
        List<int> data = [];
        Position previous = new(0, 0);
        int start = Lines.Skip(text, firstLine - 1);
        for (int line = firstLine; line <= lastLine && line - firstLine < MaxLines && start < text.Length; line++)
        {
            foreach ((TextSpan span, Kind kind) in TokensOf(text, start).Where(token => !token.Span.IsEmpty))
            {
                (Position from, Position to) = document.RangeOf(line, span);
                int column = from.Character - (from.Line == previous.Line ? previous.Character : 0);
                data.AddRange(from.Line - previous.Line, column, to.Character - from.Character, (int)kind, 0);
                previous = from;
            }

            start = Lines.Next(text, start);
        }

        return new SemanticTokens(data);
    }

    private static (TextSpan Span, Kind Kind)[] TokensOf(ReadOnlySpan<byte> text, int start)
    {
        TextSpan first = Words.Next(text, start);
        int end = Lines.EndOf(text, start);
        if (!LineParser.TryParseLine(text, start, 0, out Instruction instruction))
            return [(first with { End = end }, Kind.Comment)];
        if (instruction.IsMalformed) return [];

        TextSpan operand = instruction.Opcode == Opcode.Push ? Words.Next(text, first.End) : default;
        TextSpan ignored = Words.Next(text, instruction.Span.End) with { End = end };
        return [(first, Kind.Keyword), (operand, Kind.Number), (ignored, Kind.Comment)];
    }
}
