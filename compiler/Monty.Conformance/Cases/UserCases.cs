using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Conformance.Cases;

/// <summary>The <c>.m</c> files of someone's own folder, and of the folders in it.</summary>
internal static class UserCases
{
    public const string Feature = "your files";
    private const int MaxBytes = 16 << 20;

    /// <exception cref="IOException">The folder is missing, or has no such file.</exception>
    public static List<Case> Load(string folder)
    {
        if (!Directory.Exists(folder)) throw new IOException($"Can't open folder {folder}");

        // Hidden files are skipped, such as the "._x.m" that macOS leaves. The depth ends a loop of links.
        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8, MatchCasing = MatchCasing.CaseInsensitive };
        List<Case> cases = [.. Directory.EnumerateFiles(folder, "*.m", search).Order(StringComparer.Ordinal).Select(Read)];
        return cases.Count > 0 ? cases : throw new IOException($"{folder} has no .m file");
    }

    private static Case Read(string path)
    {
        try
        {
            ReadOnlySpan<byte> saved = SourceReader.Read(path).Saved.Span;
            return saved.Length <= MaxBytes
                ? new Case(Feature, path, LosslessUtf8.Decode(saved))
                : new Case(Feature, path, "") { Obstacle = $"it is larger than {MaxBytes >> 20} MiB" };
        }
        catch (IOException exception)
        {
            return new Case(Feature, path, "") { Obstacle = exception.Message };
        }
    }
}
