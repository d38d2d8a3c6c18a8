using System.Text.RegularExpressions;

namespace Monty.Sdk;

/// <summary>The property <c>PathMap</c>, as C# reads it: <c>from=to,from=to</c>, where a doubled sign is itself.</summary>
internal static partial class PathMapping
{
    /// <returns>The path under the first pair whose folder holds it, or else as it is.</returns>
    public static string Apply(string map, string path)
    {
        foreach (Match pair in Pair().Matches(map))
        {
            string from = AsFolder(pair.Groups["from"].Value), to = AsFolder(pair.Groups["to"].Value);
            if (path.StartsWith(from, StringComparison.Ordinal))
                return to + path[from.Length..].Replace(Path.DirectorySeparatorChar, to[^1]);
        }

        return path;
    }

    private static string AsFolder(string text)
    {
        string folder = text.Trim().Replace(",,", ",").Replace("==", "=");
        if (folder is [.., '/' or '\\']) return folder;
        return folder + (folder.Contains('\\') ? '\\' : '/');
    }

    [GeneratedRegex(@"(?<=^|,)(?<from>(?>([^,=]|,,|==)+))=(?<to>([^,=]|,,|==)+)")]
    private static partial Regex Pair();
}
