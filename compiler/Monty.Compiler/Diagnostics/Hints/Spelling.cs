using F23.StringSimilarity;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>Guesses which opcode a word was meant to be.</summary>
internal static class Spelling
{
    private const int LongestGuess = 12;

    // What other stack machines, and textbooks, call the same things.
    private static readonly Dictionary<string, Opcode> Synonyms = new()
    {
        ["enqueue"] = Opcode.Push,
        ["dequeue"] = Opcode.Pop,
        ["drop"] = Opcode.Pop,
        ["peek"] = Opcode.Pint,
        ["top"] = Opcode.Pint,
        ["printall"] = Opcode.Pall,
        ["plus"] = Opcode.Add,
        ["sum"] = Opcode.Add,
        ["minus"] = Opcode.Sub,
        ["times"] = Opcode.Mul,
        ["putchar"] = Opcode.Pchar,
        ["puts"] = Opcode.Pstr,
        ["lifo"] = Opcode.Stack,
        ["fifo"] = Opcode.Queue,
    };

    /// <returns>The nearest opcode, or several joined by "or"; null if none is near.</returns>
    public static string? Nearest(string word)
    {
        if (word.Length > LongestGuess) return null;

        string? near = Nearest(word, Opcode.All.Select(opcode => opcode.Name));
        if (Synonyms.TryGetValue(word, out Opcode? synonym))
        {
            // A short word may as well be a slip: "sum" is one letter from sub.
            return word.Length <= 3 && near is not null ? $"{synonym.Name} or {near}" : synonym.Name;
        }

        return near
            // "multiply", "divide" and the like.
            ?? Opcode.All.FirstOrDefault(opcode => word.StartsWith(opcode.Name, StringComparison.Ordinal))?.Name;
    }

    /// <summary>
    /// Whether a word has no other reading. A wrong letter may make it a word of its own, as in "mov", "not" or
    /// "print". Letters that are swapped, doubled, missing or from another script do not.
    /// </summary>
    public static bool CanOnlyMean(string word, Opcode opcode)
    {
        bool hasWrongLetter = word.Any(letter => char.IsAscii(letter) && !opcode.Name.Contains(letter));
        bool isOneSlip = new OptimalStringAlignment().Distance(word, opcode.Name) == 1;
        return Synonyms.GetValueOrDefault(word) == opcode || (isOneSlip && !hasWrongLetter);
    }

    /// <summary>As above, but among any <paramref name="names"/>. Two swapped letters count as one slip.</summary>
    public static string? Nearest(string word, IEnumerable<string> names)
    {
        var metric = new OptimalStringAlignment();
        int allowedSlips = word.Length <= 4 ? 1 : 2;
        IGrouping<double, string>? nearest =
            names.GroupBy(name => metric.Distance(word, name)).MinBy(group => group.Key);
        return nearest?.Key <= allowedSlips ? string.Join(" or ", nearest) : null;
    }
}
