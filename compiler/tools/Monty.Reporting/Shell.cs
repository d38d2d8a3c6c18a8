namespace Monty.Reporting;

/// <summary>A shell's conventions: for the words of a command that a person may paste, and for an exit status.</summary>
internal static class Shell
{
    /// <summary>A shell, like .NET, reports death by a signal as this plus the signal's number.</summary>
    public const int SignalBase = 128;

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
