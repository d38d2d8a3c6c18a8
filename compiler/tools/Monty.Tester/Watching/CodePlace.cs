using Monty.Compiler.Text;

namespace Monty.Tester.Watching;

/// <summary>A place in the interpreter's C. Without debug information, only its function is known.</summary>
/// <param name="Function">The function's name.</param>
/// <param name="File">As it is shown.</param>
/// <param name="Line">Counting from 1.</param>
/// <param name="Folder">What <paramref name="File"/> is relative to, if not the current folder.</param>
internal sealed record CodePlace(string Function, string? File = null, int Line = 0, string Folder = "")
{
    public override string ToString() => File is null ? Function : $"{Function} ({File}:{Line})";

    /// <returns>That line of C, not yet safe to show; null if it cannot be read.</returns>
    public string? ReadLine()
    {
        try
        {
            // A report can name any file, and a device or a pipe, which has no length, might never end.
            var file = new FileInfo(SystemPath.Resolve(Path.Combine(Folder, File ?? "")));
            if (file is not { Exists: true, Length: > 0 }) return null;
            return System.IO.File.ReadLines(file.FullName).ElementAtOrDefault(Line - 1);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
