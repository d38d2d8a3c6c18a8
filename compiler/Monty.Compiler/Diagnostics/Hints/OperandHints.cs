using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>Why the word after <c>push</c> is not an integer. The more certain causes are tried first.</summary>
internal static partial class OperandHints
{
    public const string Range = "Values go from -2147483648 to 2147483647.";

    public static Advice For(FaultyWord fault) =>
        Missing(fault.Word)
        ?? Quoted(fault.Line)
        ?? CharacterHints.For(fault)
        ?? Typographic(fault.Word)
        ?? OtherBase(fault.Word)
        ?? Spaced(fault)
        ?? new Advice(OtherNotation(fault.Word));

    private static Advice? Missing(string word) =>
        word is "" or ['#', ..] ? new("push needs a number after it on the same line, as in push 1.") : null;

    private static Advice? Quoted(string line)
    {
        if (QuotedText().Match(line) is not { Success: true } quoted) return null;

        string inside =
            quoted.Groups[1].Value switch { @"\n" => "\n", @"\t" => "\t", @"\0" => "\0", var other => other };
        return inside switch
        {
            [>= '0' and <= '9' and var digit] =>
                new($"Leave the quotes out: push {digit} for the number, or push {(int)digit} for the character."),
            [< '\x80' and var character] => new(
                $"A character is pushed as its ASCII code: write push {(int)character}, and print it with pchar.",
                $"{(int)character}",
                quoted.Value),
            _ when Integer().IsMatch(inside) =>
                new($"Leave the quotes out: write push {inside}.", inside, quoted.Value),
            _ => new("Text is pushed as ASCII codes, one character a line and the last one first. Print it with pstr."),
        };
    }

    private static Advice? Typographic(string word)
    {
        foreach (Rune rune in word.EnumerateRunes().Where(rune => !rune.IsAscii))
        {
            string code = CharacterHints.CodePoint(rune);
            if (Rune.IsNumber(rune)) return new($"{rune} is {code}. Only the ASCII digits 0 to 9 make a number.");
            if (rune.Value == '\u2212' || Rune.GetUnicodeCategory(rune) == UnicodeCategory.DashPunctuation)
            {
                return new(
                    $"{rune} is a typographic minus or dash, {code}. Type the keyboard's - instead.",
                    word.Replace(rune.ToString(), "-", StringComparison.Ordinal));
            }
        }

        return null;
    }

    private static Advice? OtherBase(string word)
    {
        if (BasedNumber().Match(word) is not { Success: true } match) return null;

        (string name, int radix) =
            match.Groups["binary"].Success ? ("binary", 2)
            : match.Groups["octal"].Success ? ("octal", 8)
            : ("hexadecimal", 16);
        long value = 0;
        foreach (char digit in match.Groups[name].Value)
            value = Math.Min((value * radix) + Convert.ToInt32(digit.ToString(), 16), uint.MaxValue);
        if (word[0] == '-') value = -value;
        return value == (int)value
            ? new(Invariant($"Numbers are decimal, not {name}: write push {value}."), Invariant($"{value}"))
            : new($"Numbers are decimal, not {name}. {Range}");
    }

    private static Advice? Spaced(FaultyWord fault)
    {
        if (fault.Word is "-" or "+" && fault.Rest is [>= '0' and <= '9', ..])
        {
            string joined = fault.Word + fault.NextWord;
            return new(
                $"No space goes between a sign and its digits: write push {joined}.", joined, fault.ThroughNextWord);
        }

        string plain = string.Concat(fault.Word.Where(character => character is not (',' or '_' or '\'')));
        return Grouped().IsMatch(fault.Word) ? new($"Write the number without separators: push {plain}.", plain) : null;
    }

    private static string OtherNotation(string word) => word switch
    {
        _ when Integer().IsMatch(word) =>
            $"The number does not fit in 32 bits. {Range} Most C interpreters would silently push another number.",
        "-" or "+" => "A sign needs digits after it. Most C interpreters would push 0 for a lone minus.",
        ['-' or '+', '-' or '+', ..] => "A number has one sign at most.",
        _ when Fraction().IsMatch(word) => "Monty has only whole numbers: no fraction, decimal point or exponent.",
        _ when Expression().IsMatch(word) =>
            "The operand is one number, not an expression. Push each number, then use add, sub, mul, div or mod.",
        _ when List().IsMatch(word) => "push takes one number, with no comma. Push each on a line of its own.",
        [(>= 'a' and <= 'z') or (>= 'A' and <= 'Z')] =>
            $"Monty has no variables. To push this character, write its ASCII code: push {(int)word[0]}.",
        _ => "The operand is a whole number in decimal: an optional sign, then only the digits 0 to 9, as in push -12.",
    };

    [GeneratedRegex("""^['"`‘’“”](.+?)['"`‘’“”]""")]
    private static partial Regex QuotedText();

    [GeneratedRegex("^[-+]?[0-9]+$")]
    private static partial Regex Integer();

    [GeneratedRegex(
        @"^[-+]?(0b(?<binary>[01]+)|0o(?<octal>[0-7]+)"
        + @"|(0x|\$|\\x)(?<hexadecimal>[0-9a-f]+)|(?<hexadecimal>[0-9][0-9a-f]*)h)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex BasedNumber();

    [GeneratedRegex("^[-+]?[0-9]{1,3}([,_'][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^[-+]?(([0-9]+\.[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?f?|[0-9]+([,/]|e[-+]?)[0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^\(?-?[0-9]+[-+*/%^]")]
    private static partial Regex Expression();

    [GeneratedRegex("^-?[0-9]+,")]
    private static partial Regex List();
}
