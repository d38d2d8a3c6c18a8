using System.Text;
using System.Text.RegularExpressions;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>Why a line's first word is not an opcode. The more certain causes are tried first.</summary>
internal static partial class OpcodeHints
{
    public static Advice For(FaultyWord fault) =>
        PasteHints.For(fault)
        ?? CharacterHints.For(fault)
        ?? Capitals(fault)
        ?? GluedOperand(fault.Word)
        ?? Number(fault)
        ?? Punctuation(fault.Word)
        ?? Lookalike(fault)
        ?? Misspelt(fault)
        ?? new Advice($"The opcodes are {string.Join(", ", Names)}. A comment starts with #.");

    private static IEnumerable<string> Names => Opcode.All.Select(opcode => opcode.Name);

    private static Advice? Misspelt(FaultyWord fault) =>
        Spelling.Nearest(fault.Word) is { } nearest ? new($"Did you mean {nearest}?", IfSure(nearest, fault)) : null;

    // A guess is sure if it is the only one, and fits the rest of the line. Only push fits before a number.
    private static string? IfSure(string guess, FaultyWord fault)
    {
        if (Opcode.Find(guess) is not { } opcode || fault.Word.Any(char.IsAsciiDigit)) return null;

        bool dropsMuch = fault.Word.Length > guess.Length + 1 && fault.Word.StartsWith(guess, StringComparison.Ordinal);
        bool isSure = opcode == Opcode.Push
            ? int.TryParse(fault.NextWord, out _) && !dropsMuch
            : fault.Rest is "" or ['#', ..] && Spelling.CanOnlyMean(fault.Word.ToLowerInvariant(), opcode);
        return isSure ? guess : null;
    }

    private static Advice? Capitals(FaultyWord fault)
    {
        string lower = fault.Word.ToLowerInvariant();
        string? exact = Opcode.Find(lower)?.Name ?? WithSpace(lower);
        if (lower == fault.Word || (exact ?? Spelling.Nearest(lower)) is not { } meant) return null;
        return new($"Opcodes are lower case: write {meant}.", exact ?? IfSure(meant, fault));
    }

    private static Advice? GluedOperand(string word) =>
        WithSpace(word) is { } meant
            ? new($"Only a space goes between push and its number: write {meant}.", meant)
            : null;

    private static string? WithSpace(string word) =>
        GluedPush().Match(word) is { Success: true } match ? $"push {match.Groups[1]}" : null;

    private static Advice? Number(FaultyWord fault)
    {
        string word = fault.Word;
        if (!NumberOrLabel().IsMatch(word)) return null;
        if (fault.Rest == "push" && char.IsAsciiDigit(word[^1]))
            return new($"The opcode comes first: write push {word}.", $"push {word}", fault.ThroughNextWord);
        if (Opcode.Find(fault.NextWord) is not null)
        {
            return new(
                "A line starts with its opcode. If this is a line number copied from a listing, delete the number.",
                fault.NextWord,
                fault.ThroughNextWord);
        }

        // It may as well be pasted output, so there is no fix.
        return char.IsAsciiDigit(word[^1])
            ? new($"A number is not an instruction. To put it on the stack, write push {word}.")
            : null;
    }

    private static Advice? Punctuation(string word)
    {
        if (word is "+" or "-" or "*" or "/")
            return new("Arithmetic is written as words: add, sub, mul, div and mod. A comment starts with #.");
        if (word is ['%', ..] or ['-', '-', ..] or "*/" or "'" or "!" or "REM" or "rem")
            return new("Use # for a comment, at the start of each of its lines.");
        if (Opcode.Find(DecoratedWord().Match(word).Groups[1].Value) is not { } opcode) return null;

        return word.Any(char.IsAsciiDigit)
            ? new(
                $"{opcode.Name} stands alone, with nothing joined to it. Only push takes a number: one, after a space.")
            : new($"An opcode stands alone, with nothing joined to it: write {opcode.Name}.", opcode.Name);
    }

    private static Advice? Lookalike(FaultyWord fault)
    {
        Rune foreign = fault.Word.EnumerateRunes().FirstOrDefault(rune => !rune.IsAscii);
        if (foreign.IsAscii) return null;

        string cause = $"Opcodes are plain ASCII, and {foreign} is {CharacterHints.CodePoint(foreign)}.";
        return Spelling.Nearest(fault.Word) is { } nearest
            ? new($"{cause} Retype it as {nearest}.", IfSure(nearest, fault))
            : new($"{cause} Retype the word, or start a comment with #.");
    }

    [GeneratedRegex(@"^push[(\[<:=,_.]?([-+]?[0-9]+)[)\]>]?$")]
    private static partial Regex GluedPush();

    [GeneratedRegex("^[-+]?[0-9]+[.:)|]?$")]
    private static partial Regex NumberOrLabel();

    [GeneratedRegex(@"^[^\p{L}]*([a-z]+)[^\p{L}]*$")]
    private static partial Regex DecoratedWord();
}
