using System.Runtime.CompilerServices;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Analysis;

/// <summary>
/// Finds code in the text after an instruction, which the language ignores. Only text made wholly of
/// numbers and opcodes counts: "add 2 numbers" and "pop pop the top" are prose.
/// </summary>
internal static class IgnoredText
{
    /// <summary>Quickly rules out the usual cases: nothing after the instruction, or a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayHoldCode(ReadOnlySpan<byte> text, in Instruction instruction)
    {
        int position = instruction.Span.End;
        while (position < text.Length && text[position] is (byte)' ' or (byte)'\t') position++;
        return !Lines.IsEnd(text, position) && text[position] != Words.CommentMark;
    }

    public static Finding? Find(ReadOnlySpan<byte> text, Instruction instruction)
    {
        TextSpan code = default;
        bool hasOpcode = false;
        for (TextSpan word = Words.Next(text, instruction.Span.End); !EndsCode(text, word); word = Words.Next(text, word.End))
        {
            ReadOnlySpan<byte> bare = text[word.Start..word.End].Trim(",;"u8);
            if (bare.IsEmpty) continue;
            if (OpcodeInfo.Find(bare) is not null) hasOpcode = true;
            else if (!IsNumber(bare)) return null;
            code = new TextSpan(code.IsEmpty ? word.Start : code.Start, word.End);
        }

        return code.IsEmpty ? null : new Finding(hasOpcode ? Rule.IgnoredInstruction : Rule.IgnoredNumber, instruction.Line, code);
    }

    // After an instruction, "//" and "; 3" work as comments, since they are ignored like anything else.
    private static bool EndsCode(ReadOnlySpan<byte> text, TextSpan word) =>
        Words.EndsCode(text, word)
        || text[word.Start..].StartsWith("//"u8)
        || (text[word.Start] == ';' && Words.Next(text, word.Start + 1) is var next && OpcodeInfo.Find(text[next.Start..next.End]) is null);

    private static bool IsNumber(ReadOnlySpan<byte> word) =>
        word.TrimStart("+-"u8) is { IsEmpty: false } digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9');
}
