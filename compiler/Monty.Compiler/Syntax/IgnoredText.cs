using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>Numbers or opcodes that stand after an instruction.</summary>
internal readonly record struct IgnoredCode(TextSpan Span, bool HasOpcode);

/// <summary>
/// Finds code in the text after an instruction, which the language ignores. Only text made wholly of
/// numbers and opcodes counts: "add 2 numbers" and "pop pop the top" are prose.
/// </summary>
internal static class IgnoredText
{
    public static IgnoredCode? FindCode(ReadOnlySpan<byte> text, Instruction instruction)
    {
        TextSpan code = default;
        bool hasOpcode = false;
        TextSpan first = Words.Next(text, instruction.Span.End);
        for (TextSpan word = first; !EndsCode(text, word); word = Words.Next(text, word.End))
        {
            ReadOnlySpan<byte> bare = text[word.Start..word.End].Trim(",;"u8);
            if (bare.IsEmpty) continue;
            if (Opcode.Find(bare) is not null) hasOpcode = true;
            else if (!IsNumber(bare)) return null;
            code = new TextSpan(code.IsEmpty ? word.Start : code.Start, word.End);
        }

        return code.IsEmpty ? null : new IgnoredCode(code, hasOpcode);
    }

    // After an instruction, "//" and "; 3" work as comments, since they are ignored like anything else.
    private static bool EndsCode(ReadOnlySpan<byte> text, TextSpan word)
    {
        if (Words.EndsCode(text, word) || text[word.Start..].StartsWith("//"u8)) return true;
        if (text[word.Start] != ';') return false;

        TextSpan afterSemicolon = Words.Next(text, word.Start + 1);
        return Opcode.Find(text[afterSemicolon.Start..afterSemicolon.End]) is null;
    }

    private static bool IsNumber(ReadOnlySpan<byte> word) =>
        word.TrimStart("+-"u8) is { IsEmpty: false } digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9');
}
