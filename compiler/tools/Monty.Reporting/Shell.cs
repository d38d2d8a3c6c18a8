namespace Monty.Reporting;

/// <summary>Writes the words of a command that a person may paste into a shell.</summary>
internal static class Shell
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word)
    {
        if (word != "" && word.All(IsPlain)) return word;

        // cmd.exe knows no single quotes, and no name on Windows holds a double one.
        return OperatingSystem.IsWindows() ? $"\"{word}\"" : $"'{word.Replace("'", @"'\''")}'";
    }

    private static bool IsPlain(char character) =>
        char.IsLetterOrDigit(character) || "-_./=,+:".Contains(character) || character == Path.DirectorySeparatorChar;
}
