namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>The word that makes a line malformed.</summary>
/// <param name="Word">Empty for a missing operand.</param>
/// <param name="Line">The line from that word on.</param>
internal sealed record FaultyWord(string Word, string Line)
{
    /// <summary>What follows the word, without the blanks around it.</summary>
    public string Rest { get; } = Line[Math.Min(Word.Length, Line.Length)..].Trim();

    public string NextWord => Rest.Split(' ', '\t')[0];

    /// <summary>The word, the blanks after it, and the next word.</summary>
    public string ThroughNextWord =>
        Line[..(Line.IndexOf(NextWord, Word.Length, StringComparison.Ordinal) + NextWord.Length)];
}
