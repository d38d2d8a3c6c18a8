using System.Text.RegularExpressions;
using Monty.Compiler.Text;
using Monty.Tester.Running;

namespace Monty.Tester.Building;

/// <summary>The C files of an interpreter, named one by one or by their folder.</summary>
internal sealed partial class CSources
{
    private readonly Dictionary<string, string> _texts;

    /// <exception cref="CannotStartException">They cannot be one program.</exception>
    public CSources(string[] words)
    {
        Files = [.. words.DefaultIfEmpty(".").SelectMany(FilesOf).Select(AsArgument).DistinctBy(SystemPath.TryResolve)];
        _texts = Files.ToDictionary(file => file, Read);
    }

    public IReadOnlyList<string> Files { get; }

    public static bool AreNamedBy(string[] words) =>
        words.All(word => IsC(word) || IsHeader(word) || SystemPath.IsFolder(word));

    public static CannotStartException Refusal(string reason, params string[] details) =>
        new("the interpreter", reason, details) { Verb = "build" };

    public IEnumerable<string> Defining(string function) =>
        Files.Where(file => Definition().Matches(_texts[file]).Any(match => match.Groups["name"].Value == function));

    private static bool IsC(string path) => path.EndsWith(".c", StringComparison.Ordinal);

    // Allowed so that "*.[ch]" works. The C files include them.
    private static bool IsHeader(string path) => path.EndsWith(".h", StringComparison.Ordinal);

    private static IEnumerable<string> FilesOf(string word)
    {
        if (!SystemPath.IsFolder(word)) return IsHeader(word) ? [] : [word];

        // Hidden files are skipped, such as an editor's ".#main.c".
        string[] files =
        [
            .. Directory.GetFiles(SystemPath.Resolve(word), "*.c", new EnumerationOptions())
                .Select(path => Path.Join(word, Path.GetFileName(path))).Order(StringComparer.Ordinal),
        ];
        return files.Length > 0 ? files : throw Refusal(
            $"there is no .c file in {(word == "." ? "this folder" : word)}",
            "Run montyc test in the folder of your C files, or name it: montyc test FOLDER",
            "For an interpreter that is built already, or is not in C: montyc test -- ./monty");
    }

    // A compiler would take a name that starts with - or @ for its options.
    private static string AsArgument(string path)
    {
        if (path is ['.', '/' or '\\', .. var rest]) path = rest;
        return path is ['-' or '@', ..] ? "./" + path : path;
    }

    private static string Read(string file)
    {
        try
        {
            using var reader = new StreamReader(SystemPath.OpenRead(file));
            return reader.ReadToEnd();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Refusal($"{file} cannot be read");
        }
    }

    [GeneratedRegex(@"^(?>\w+[ \t*]+(?=\w))*(?<name>\w+)[ \t]*\([^;{]{0,500}\)\s{0,99}\{", RegexOptions.Multiline)]
    private static partial Regex Definition();
}
