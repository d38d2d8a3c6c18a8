using System.Text;
using Monty.Runtime;

namespace Monty.Compiler.Analysis.Hints;

/// <summary>Causes that can spoil any word, opcode or operand: stray characters and misplaced comments.</summary>
internal static class CharacterHints
{
    private static readonly string[] ForeignCommentMarks = ["//", "/*", ";"];

    public static string CodePoint(Rune rune) => $"U+{rune.Value:X4}";

    public static string? For(string word) => ColourCode(word) ?? Hidden(word) ?? CatMarks(word) ?? Comment(word);

    private static string? ColourCode(string word) => word.Contains("\e[", StringComparison.Ordinal)
        ? "The invisible character U+001B starts a terminal's colour code, saved with the text. Delete the code, or save the text without colour."
        : null;

    private static string? Hidden(string word)
    {
        for (int i = 0; i < word.Length; i++)
        {
            if (!Rune.TryGetRuneAt(word, i, out Rune rune))
            {
                if (LosslessUtf8.IsRawByte(word[i]))
                    return $"The byte 0x{(byte)word[i]:X2} is not UTF-8. Retype the word, or save the file as UTF-8.";
            }
            else if (Printable.IsInvisible(rune))
            {
                return $"There is an invisible character here, {CodePoint(rune)}. Delete it, or retype the line.";
            }

            if (rune.Utf16SequenceLength == 2) i++;
        }

        return null;
    }

    private static string? CatMarks(string word)
    {
        if (word.EndsWith('$')) return "The $ is how cat -e shows the end of a line, and no part of the program. Delete it.";
        return word.Contains("^I", StringComparison.Ordinal) || word.Contains("^M", StringComparison.Ordinal)
            ? "^I and ^M are how cat -A shows a tab and a CR, and no part of the program. Delete them."
            : null;
    }

    private static string? Comment(string word)
    {
        if (word.IndexOf('#', StringComparison.Ordinal) is > 0 and var mark && char.IsAsciiLetterOrDigit(word[mark - 1]))
            return $"Put a space before the # that starts a comment: {word[..mark]} {word[mark..]}";

        foreach (string foreign in ForeignCommentMarks)
        {
            int at = word.IndexOf(foreign, StringComparison.Ordinal);
            if (at < 0 || word.StartsWith('\'') || word.StartsWith('"')) continue;
            return at > 0 && foreign == ";"
                ? "An instruction ends at the end of its line, with no semicolon. For a comment, use a space and then #."
                : $"Use # for a comment, not '{foreign}'{(at > 0 ? ", with a space before it" : "")}.";
        }

        return null;
    }
}
