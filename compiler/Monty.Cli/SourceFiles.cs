using System.IO.Enumeration;
using Microsoft.Extensions.FileSystemGlobbing;
using Monty.Compiler.Text;

namespace Monty.Cli;

/// <summary>The programs in a folder, or those that a wildcard names when no shell has expanded it.</summary>
internal static class SourceFiles
{
    /// <summary>Any other word is left as it is, to be opened or blamed.</summary>
    /// <exception cref="IOException">A folder has no program.</exception>
    public static List<string> Expand(string word)
    {
        if (word == Input.StandardInput || SystemPath.IsFile(word)) return [word];
        if (SystemPath.IsFolder(word)) return InFolder(word);

        int wildcard = word.AsSpan().IndexOfAny('*', '?');
        if (wildcard < 0) return [word];

        int split = word.AsSpan(0, wildcard).LastIndexOfAny('/', Path.DirectorySeparatorChar) + 1;
        string pattern = word[split..].Replace(Path.DirectorySeparatorChar, '/');
        return Matching(word[..split], pattern) is { Count: > 0 } files ? files : [word];
    }

    /// <exception cref="IOException">The folder is missing, or has no program.</exception>
    public static List<string> InFolder(string folder)
    {
        if (!SystemPath.IsFolder(folder)) throw new IOException($"Can't open folder {folder}");
        return Matching(folder, "**/*.m") is { Count: > 0 } files
            ? files
            : throw new IOException($"{folder} has no .m file");
    }

    public static bool HasCFiles(string folder) => SystemPath.IsFolder(folder) && Matching(folder, "**/*.c") is not [];

    private static List<string> Matching(string folder, string pattern)
    {
        string? root = SystemPath.TryResolve(folder == "" ? "." : folder);
        if (!Directory.Exists(root)) return [];

        // Hidden files are skipped, such as the "._x.m" that macOS leaves, and so are links to folders, which may loop.
        int depth = pattern.Contains("**", StringComparison.Ordinal) ? int.MaxValue : pattern.Count('/');
        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = depth };
        var files = new FileSystemEnumerable<string>(root, (ref entry) => entry.ToFullPath(), search)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };

        // The matcher knows no "?", so that is checked afterwards. To read a FIFO that nobody named would wait for ever.
        string exact = pattern.Replace("**/", "*", StringComparison.Ordinal);
        return
        [
            .. new Matcher().AddInclude(pattern.Replace('?', '*')).Match(root, files).Files
                .Where(match => FileSystemName.MatchesSimpleExpression(exact, match.Path))
                .Select(match => Path.Combine(folder, match.Path.Replace('/', Path.DirectorySeparatorChar)))
                .Where(path => !SystemPath.IsPassedOver(path))
                .Order(StringComparer.Ordinal),
        ];
    }
}
