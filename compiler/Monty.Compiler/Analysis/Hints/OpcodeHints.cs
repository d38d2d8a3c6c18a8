using System.Text;
using System.Text.RegularExpressions;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Analysis.Hints;

/// <summary>Why a line's first word is not an opcode. The more certain causes are tried first.</summary>
internal static partial class OpcodeHints
{
    /// <param name="word">The unknown word.</param>
    /// <param name="rest">What follows it on the line.</param>
    public static string For(string word, string rest) =>
        Pasted($"{word} {rest}".TrimEnd())
        ?? CharacterHints.For(word)
        ?? Capitals(word)
        ?? GluedOperand(word)
        ?? Number(word, rest)
        ?? Punctuation(word)
        ?? Lookalike(word)
        ?? (Spelling.Nearest(word) is { } nearest ? $"Did you mean {nearest}?" : null)
        ?? $"The opcodes are {string.Join(", ", OpcodeInfo.All.Select(opcode => opcode.Name))}. A comment starts with #.";

    private static string? Pasted(string line)
    {
        if (Prompt().IsMatch(line)) return "This looks like a shell prompt or command, pasted with the program. Delete the line.";
        return line.StartsWith("```", StringComparison.Ordinal) ? "This is a Markdown code fence, pasted with the program. Delete the line." : null;
    }

    private static string? Capitals(string word)
    {
        string lower = word.ToLowerInvariant();
        if (lower == word) return null;
        string? meant = OpcodeInfo.Find(lower)?.Name ?? WithSpace(lower) ?? Spelling.Nearest(lower);
        return meant is null ? null : $"Opcodes are lower case: write {meant}.";
    }

    private static string? GluedOperand(string word) =>
        WithSpace(word) is { } meant ? $"Only a space goes between push and its number: write {meant}." : null;

    private static string? WithSpace(string word) => GluedPush().Match(word) is { Success: true } match ? $"push {match.Groups[1]}" : null;

    private static string? Number(string word, string rest)
    {
        if (!NumberOrLabel().IsMatch(word)) return null;
        if (OpcodeInfo.Find(rest.Split(' ', '\t')[0]) is { } opcode)
        {
            return opcode.Opcode == Opcode.Push && rest == opcode.Name
                ? $"The opcode comes first: write push {word}."
                : "A line starts with its opcode. If this is a line number copied from a listing, delete it.";
        }

        return char.IsAsciiDigit(word[^1]) ? $"A number is not an instruction. To put it on the stack, write push {word}." : null;
    }

    private static string? Punctuation(string word)
    {
        if (word is "+" or "-" or "*" or "/") return "Arithmetic is written as words: add, sub, mul, div and mod. A comment starts with #.";
        if (word.StartsWith('%') || word.StartsWith("--", StringComparison.Ordinal) || word is "*/" or "'" or "!" or "REM" or "rem")
            return "Use # for a comment, at the start of each of its lines.";

        return DecoratedWord().Match(word) is { Success: true } match && OpcodeInfo.Find(match.Groups[1].Value) is { } opcode
            ? $"An opcode stands alone, with nothing joined to it: write {opcode.Name}."
            : null;
    }

    private static string? Lookalike(string word)
    {
        Rune foreign = word.EnumerateRunes().FirstOrDefault(rune => !rune.IsAscii);
        if (foreign.IsAscii) return null;
        string advice = Spelling.Nearest(word) is { } nearest ? $"Retype it as {nearest}." : "Retype the word, or start a comment with #.";
        return $"Opcodes are plain ASCII, and {foreign} is {CharacterHints.CodePoint(foreign)}. {advice}";
    }

    [GeneratedRegex("""
        ^( (\(\S+\)\ )? ( [\w.-]+@[\w.-]+ (:|\ \S+\ [$%\#]) | \[\S+@ | \S*sh-[\d.]+[$\#] )  # user@host:~$
         | (~|/)\S*\ ?[$%\#](\ |$)                                                          # ~/monty$
         | [$>❯➜]\ +\S | >>>                                                                # a bare prompt
         | (PS\ )?[A-Za-z]:\\.*> | PS\ /.*>                                                 # Windows
         | \./\S | (cat|monty|montyc)\ .*\.m\b )                                            # the command itself
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Prompt();

    [GeneratedRegex(@"^push[(\[<:=,_.]?([-+]?[0-9]+)[)\]>]?$")]
    private static partial Regex GluedPush();

    [GeneratedRegex("^[-+]?[0-9]+[.:)|]?$")]
    private static partial Regex NumberOrLabel();

    [GeneratedRegex(@"^[^\p{L}]*([a-z]+)[^\p{L}]*$")]
    private static partial Regex DecoratedWord();
}
