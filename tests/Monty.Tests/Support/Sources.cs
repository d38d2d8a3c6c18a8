namespace Monty.Tests.Support;

internal static class Sources
{
    /// <summary>Lines written on one line, with "|" between them.</summary>
    public static string Lines(string text) => text.Replace('|', '\n');

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
