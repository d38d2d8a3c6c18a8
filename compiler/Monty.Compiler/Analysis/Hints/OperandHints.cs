using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Monty.Compiler.Analysis.Hints;

/// <summary>Why the word after <c>push</c> is not an integer. The more certain causes are tried first.</summary>
internal static partial class OperandHints
{
    public const string Range = "Values go from -2147483648 to 2147483647.";

    /// <param name="word">The operand; empty if there is none.</param>
    /// <param name="rest">What follows it on the line.</param>
    public static string For(string word, string rest) =>
        Missing(word)
        ?? Quoted($"{word} {rest}")
        ?? CharacterHints.For(word)
        ?? Typographic(word)
        ?? OtherBase(word)
        ?? OtherNotation(word, rest)
        ?? "The operand is a whole number in decimal: an optional sign, then only the digits 0 to 9, as in push -12.";

    private static string? Missing(string word) =>
        word is "" or ['#', ..] ? "push needs a number after it on the same line, as in push 1." : null;

    private static string? Quoted(string text)
    {
        if (QuotedText().Match(text) is not { Success: true } match) return null;

        string inside = match.Groups[1].Value switch { @"\n" => "\n", @"\t" => "\t", @"\0" => "\0", var other => other };
        return inside switch
        {
            [>= '0' and <= '9' and var digit] => $"Leave the quotes out: push {digit} for the number, or push {(int)digit} for the character.",
            [< '\x80' and var character] => $"A character is pushed as its ASCII code: write push {(int)character}, and print it with pchar.",
            _ when Integer().IsMatch(inside) => $"Leave the quotes out: write push {inside}.",
            _ => "Text is pushed as ASCII codes, one character a line and the last one first. Print it with pstr.",
        };
    }

    private static string? Typographic(string word)
    {
        foreach (Rune rune in word.EnumerateRunes().Where(rune => !rune.IsAscii))
        {
            if (rune.Value == '\u2212' || Rune.GetUnicodeCategory(rune) == UnicodeCategory.DashPunctuation)
                return $"{rune} is a typographic minus or dash, {CharacterHints.CodePoint(rune)}. Type the keyboard's - instead.";
            if (Rune.IsNumber(rune))
                return $"{rune} is {CharacterHints.CodePoint(rune)}. Only the ASCII digits 0 to 9 make a number.";
        }

        return null;
    }

    private static string? OtherBase(string word)
    {
        if (BasedNumber().Match(word) is not { Success: true } match) return null;

        (string name, int radix) = match.Groups["binary"].Success ? ("binary", 2) : match.Groups["octal"].Success ? ("octal", 8) : ("hexadecimal", 16);
        long value = 0;
        foreach (char digit in match.Groups[name].Value)
            value = Math.Min((value * radix) + Convert.ToInt32(digit.ToString(), 16), uint.MaxValue);
        if (word[0] == '-') value = -value;
        return value == (int)value
            ? Invariant($"Numbers are decimal, not {name}: write push {value}.")
            : $"Numbers are decimal, not {name}. {Range}";
    }

    private static string? OtherNotation(string word, string rest) => word switch
    {
        _ when Integer().IsMatch(word) => $"The number does not fit in 32 bits. {Range} Most C interpreters would silently push another number.",
        "-" or "+" when rest is [>= '0' and <= '9', ..] => $"No space goes between a sign and its digits: write push {word}{rest.Split(' ', '\t')[0]}.",
        "-" or "+" => "A sign needs digits after it. Most C interpreters would push 0 for a lone minus.",
        ['-' or '+', '-' or '+', ..] => "A number has one sign at most.",
        _ when Grouped().IsMatch(word) => $"Write the number without separators: push {string.Concat(word.Where(c => c is not (',' or '_' or '\'')))}.",
        _ when Fraction().IsMatch(word) => "Monty has only whole numbers: no fraction, decimal point or exponent.",
        _ when Expression().IsMatch(word) => "The operand is one number, not an expression. Push each number, then use add, sub, mul, div or mod.",
        _ when List().IsMatch(word) => "push takes one number, with no comma. Push each on a line of its own.",
        [(>= 'a' and <= 'z') or (>= 'A' and <= 'Z')] => $"Monty has no variables. To push this character, write its ASCII code: push {(int)word[0]}.",
        _ => null,
    };

    [GeneratedRegex("""^['"`‘’“”](.+?)['"`‘’“”]""")]
    private static partial Regex QuotedText();

    [GeneratedRegex("^[-+]?[0-9]+$")]
    private static partial Regex Integer();

    [GeneratedRegex(@"^[-+]?(0b(?<binary>[01]+)|0o(?<octal>[0-7]+)|(0x|\$|\\x)(?<hexadecimal>[0-9a-f]+)|(?<hexadecimal>[0-9][0-9a-f]*)h)$", RegexOptions.IgnoreCase)]
    private static partial Regex BasedNumber();

    [GeneratedRegex("^[-+]?[0-9]{1,3}([,_'][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?(([0-9]+\.[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?f?|[0-9]+([,/]|e[-+]?)[0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^\(?-?[0-9]+[-+*/%^]")]
    private static partial Regex Expression();

    [GeneratedRegex("^-?[0-9]+,")]
    private static partial Regex List();
}
