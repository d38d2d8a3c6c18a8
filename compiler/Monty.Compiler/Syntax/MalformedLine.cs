using System.Text;
using Monty.Runtime;

namespace Monty.Compiler.Syntax;

/// <summary>What the language says about a line that cannot be parsed.</summary>
internal static class MalformedLine
{
    public const int MaxQuotedBytes = 1000;

    /// <param name="instruction">A malformed node.</param>
    /// <param name="text">The text of its span.</param>
    public static string Message(Instruction instruction, ReadOnlySpan<byte> text) =>
        instruction.Opcode == Opcode.BadPush ? "usage: push integer" : $"unknown instruction {Quote(text)}";

    /// <summary>A word of the source for a message, clipped between characters if it is very long.</summary>
    public static string Quote(ReadOnlySpan<byte> word)
    {
        if (word.Length <= MaxQuotedBytes) return LosslessUtf8.Decode(word);

        for (int end = 0; ;)
        {
            Rune.DecodeFromUtf8(word[end..], out _, out int length);
            if (end + length > MaxQuotedBytes) return LosslessUtf8.Decode(word[..end]) + "...";
            end += length;
        }
    }
}
