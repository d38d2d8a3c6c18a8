using Monty.Compiler.Text;

namespace Monty.Compiler.Files;

/// <summary>Decides whether a path is safe to replace.</summary>
internal static class OutputPath
{
    /// <param name="path">The output.</param>
    /// <param name="sourcePath">The source, which must survive.</param>
    /// <param name="extensions">
    /// How the name may end. This also keeps a rename away from devices such as /dev/null.
    /// </param>
    /// <exception cref="IOException">It is not safe.</exception>
    public static void Check(string path, string sourcePath, params string[] extensions)
    {
        if (SystemPath.IsFolder(path) || Path.EndsInDirectorySeparator(path))
            throw CannotWrite(path, "it is a folder");
        if (SystemPath.IsSameFile(path, sourcePath)) throw CannotWrite(path, "it is the source file");

        bool hasExtension = extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        if (!hasExtension || Path.GetFileNameWithoutExtension(path) == "")
            throw CannotWrite(path, $"the name must end in {extensions[0]}, as in prog{extensions[0]}");
        if (new FileInfo(Resolve(path)) is { Exists: true, IsReadOnly: true })
            throw CannotWrite(path, "it is read-only");

        for (string? folder = Path.GetDirectoryName(path); folder?.Length > 0; folder = Path.GetDirectoryName(folder))
        {
            if (SystemPath.IsFile(folder)) throw CannotWrite(path, $"{folder} is a file, not a folder");
        }
    }

    public static IOException CannotWrite(string path, string reason, Exception? cause = null) =>
        new($"Can't write {path}: {reason}", cause);

    /// <inheritdoc cref="SystemPath.Resolve"/>
    public static string Resolve(string path)
    {
        try
        {
            return SystemPath.Resolve(path);
        }
        catch (IOException cause)
        {
            throw CannotWrite(path, cause.Message, cause);
        }
    }
}
