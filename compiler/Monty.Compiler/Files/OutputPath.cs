using Monty.Compiler.Text;

namespace Monty.Compiler.Files;

/// <summary>Decides whether a path is safe to replace.</summary>
internal static class OutputPath
{
    // As many as Linux follows.
    private const int MaxLinks = 40;

    /// <param name="path">The output.</param>
    /// <param name="sourcePath">The source, which must survive.</param>
    /// <param name="extensions">How the name may end.</param>
    /// <exception cref="IOException">It is not safe.</exception>
    public static void Check(string path, string sourcePath, params string[] extensions)
    {
        if (SystemPath.IsFolder(path) || Path.EndsInDirectorySeparator(path))
            throw CannotWrite(path, "it is a folder");

        string target = Target(path);
        if (SystemPath.IsSameFile(path, sourcePath == SourceText.StandardInputPath ? "/dev/stdin" : sourcePath))
            throw CannotWrite(path, "it is the source file");

        bool hasExtension = extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
        if (!hasExtension || Path.GetFileNameWithoutExtension(path) == "")
            throw CannotWrite(path, $"the name must end in {extensions[0]}, as in prog{extensions[0]}");
        if (SystemPath.IsSpecial(path)) throw CannotWrite(path, "it is a pipe or a device, and not a plain file");
        if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
            throw CannotWrite(path, "it is read-only");

        for (string? folder = Path.GetDirectoryName(path); folder?.Length > 0; folder = Path.GetDirectoryName(folder))
        {
            if (SystemPath.IsFile(folder)) throw CannotWrite(path, $"{folder} is a file, not a folder");
        }
    }

    public static IOException CannotWrite(string path, string reason, Exception? cause = null) =>
        new($"Can't write {path}: {reason}", cause);

    /// <summary>The full path of the file that is written. For a symbolic link, that is where it leads.</summary>
    public static string Target(string path)
    {
        // File.ResolveLinkTarget would take a ".." in a link as text.
        string target = Resolve(path);
        for (int links = 0; new FileInfo(target).LinkTarget is { } next; links++)
        {
            if (links == MaxLinks) throw CannotWrite(path, "its symbolic links go round in a loop");
            target = Resolve(Path.Combine(Path.GetDirectoryName(target)!, next));
        }

        return target;
    }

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
