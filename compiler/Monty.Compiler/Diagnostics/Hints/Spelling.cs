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
        if (Synonyms.TryGetValue(word, out Opcode? synonym)) return synonym.Name;
        return Nearest(word, Opcode.All.Select(opcode => opcode.Name))
            // "multiply", "divide" and the like.
            ?? Opcode.All.FirstOrDefault(opcode => word.StartsWith(opcode.Name, StringComparison.Ordinal))?.Name;
    }

    /// <summary>The same, among any <paramref name="names"/>. Two swapped letters count as one slip.</summary>
    public static string? Nearest(string word, IEnumerable<string> names)
    {
        var metric = new OptimalStringAlignment();
        int allowedSlips = word.Length <= 4 ? 1 : 2;
        IGrouping<double, string>? nearest =
            names.GroupBy(name => metric.Distance(word, name)).MinBy(group => group.Key);
        return nearest?.Key <= allowedSlips ? string.Join(" or ", nearest) : null;
    }
}
