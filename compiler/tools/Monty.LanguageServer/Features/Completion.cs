using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.LanguageServer.Protocol;

namespace Monty.LanguageServer.Features;

/// <summary>Offers the opcodes where one can stand: in the first word of a line.</summary>
internal static class Completion
{
    public static CompletionItem[] At(Document document, Position position)
    {
        ReadOnlySpan<byte> text = document.Text.Bytes;
        int cursor = document.Text.OffsetOf(position);
        TextSpan first = Words.Next(text, Lines.StartOf(text, cursor));
        bool isComment = !first.IsEmpty && Words.EndsCode(text, first);
        return cursor > (isComment ? first.Start : first.End)
            ? []
            : [.. Opcode.All.Select(opcode => new CompletionItem(opcode.Name, opcode.Summary))];
    }
}
