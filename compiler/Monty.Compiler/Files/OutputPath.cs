namespace Monty.Compiler.Files;

/// <summary>Decides whether a path is safe to replace.</summary>
internal static class OutputPath
{
    private const int MaxLinks = 40;

    /// <param name="path">The output.</param>
    /// <param name="sourcePath">The source, which must survive.</param>
    /// <param name="extensions">
    /// How the name may end. This also keeps a rename away from devices such as /dev/null.
    /// </param>
    /// <exception cref="IOException">It is not safe.</exception>
    public static void Check(string path, string sourcePath, params string[] extensions)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path)) throw CannotWrite(path, "it is a folder");
        if (IsSameFile(path, sourcePath)) throw CannotWrite(path, "it is the source file");

        bool hasExtension = extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        if (!hasExtension || Path.GetFileNameWithoutExtension(path) == "")
            throw CannotWrite(path, $"the name must end in {extensions[0]}, as in prog{extensions[0]}");
        if (new FileInfo(path) is { Exists: true, IsReadOnly: true }) throw CannotWrite(path, "it is read-only");

        for (string? folder = Path.GetDirectoryName(path); folder?.Length > 0; folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(folder)) throw CannotWrite(path, $"{folder} is a file, not a folder");
        }
    }

    public static IOException CannotWrite(string path, string reason, Exception? cause = null) =>
        new($"Can't write {path}: {reason}", cause);

    private static bool IsSameFile(string one, string other) =>
        File.Exists(one) && File.Exists(other) && string.Equals(
            WithoutLinks(Path.GetFullPath(one), MaxLinks),
            WithoutLinks(Path.GetFullPath(other), MaxLinks),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static string WithoutLinks(string fullPath, int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent) return fullPath;

        string folder = WithoutLinks(parent, linksLeft);
        string path = Path.Combine(folder, Path.GetFileName(fullPath));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target
            ? WithoutLinks(Path.GetFullPath(target, folder), linksLeft - 1)
            : path;
    }
}
