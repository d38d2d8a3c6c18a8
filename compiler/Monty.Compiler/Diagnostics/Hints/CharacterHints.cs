using System.Text;
using System.Text.RegularExpressions;
using Monty.Runtime;

namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>Causes that can spoil any word, opcode or operand: stray characters and misplaced comments.</summary>
internal static partial class CharacterHints
{
    private static readonly string[] ForeignCommentMarks = ["//", "/*", ";"];

    public static string CodePoint(Rune rune) => $"U+{rune.Value:X4}";

    public static Advice? For(FaultyWord fault) =>
        Colour(fault) ?? Hidden(fault.Word) ?? CatMarks(fault.Word) ?? GluedComment(fault.Word)
            ?? ForeignComment(fault);

    private static Advice? Colour(FaultyWord fault)
    {
        if (!fault.Word.Contains("\e[", StringComparison.Ordinal)) return null;
        return new(
            "The invisible character U+001B starts a terminal's colour code, saved with the text. "
            + "Delete the code, or save the text without colour.",
            ColourCode().Replace(fault.Line, ""),
            fault.Line);
    }

    private static Advice? Hidden(string word)
    {
        for (int i = 0; i < word.Length; i++)
        {
            if (Rune.TryGetRuneAt(word, i, out Rune rune) && Printable.IsInvisible(rune))
            {
                return new(
                    $"There is an invisible character here, {CodePoint(rune)}. Delete it, or retype the line.",
                    word.Replace(rune.ToString(), "", StringComparison.Ordinal));
            }

            if (LosslessUtf8.IsRawByte(word[i]))
                return new($"The byte 0x{(byte)word[i]:X2} is not UTF-8. Retype the word, or save the file as UTF-8.");
            if (rune.Utf16SequenceLength == 2) i++;
        }

        return null;
    }

    private static Advice? CatMarks(string word)
    {
        string plain =
            word.TrimEnd('$').Replace("^I", " ", StringComparison.Ordinal).Replace("^M", "", StringComparison.Ordinal);
        if (plain == word) return null;
        return plain == word.TrimEnd('$')
            ? new("The $ is how cat -e shows the end of a line, and no part of the program. Delete it.", plain)
            : new(
                "^I, ^M and $ are how cat -A shows a tab, a CR and a line's end. "
                + "Put a space for ^I, and delete the others.",
                plain);
    }

    private static Advice? GluedComment(string word)
    {
        int mark = word.IndexOf('#', StringComparison.Ordinal);
        if (mark <= 0 || !char.IsAsciiLetterOrDigit(word[mark - 1])) return null;

        string spaced = word.Insert(mark, " ");
        return new($"Put a space before the # that starts a comment: {spaced}", spaced);
    }

    private static Advice? ForeignComment(FaultyWord fault)
    {
        string word = fault.Word;
        string? mark = ForeignCommentMarks.FirstOrDefault(each => word.Contains(each, StringComparison.Ordinal));
        if (mark is null || word is ['\'' or '"', ..]) return null;

        int at = word.IndexOf(mark, StringComparison.Ordinal);
        string before = word[..at], after = word[(at + mark.Length)..];
        if (mark == ";" && at > 0)
        {
            return new(
                "An instruction ends at the end of its line, with no semicolon. For a comment, use a space and then #.",
                after == "" ? before : null);
        }

        // Code may follow the end of a block comment.
        bool runsToLineEnd = mark != "/*" || fault.Line.TrimEnd().EndsWith("*/", StringComparison.Ordinal);
        string comment = at > 0 ? $"{before} #{after}" : $"#{after}";
        return new(
            $"Use # for a comment, not '{mark}'{(at > 0 ? ", with a space before it" : "")}.",
            runsToLineEnd ? comment : null);
    }

    [GeneratedRegex(@"\e\[[0-9;]*[mK]")]
    private static partial Regex ColourCode();
}
