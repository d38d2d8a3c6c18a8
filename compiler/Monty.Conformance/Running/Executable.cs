namespace Monty.Conformance.Running;

/// <summary>
/// Finds a command as a shell would. .NET looks beside its own program first, and so would take
/// our <c>monty</c> for the user's <c>./monty</c>.
/// </summary>
internal static class Executable
{
    /// <returns>The full path.</returns>
    /// <exception cref="CannotStartException">There is no such file.</exception>
    public static string Resolve(string name)
    {
        if (Find(name) is { } path) return path;
        throw new CannotStartException(
            name,
            Directory.Exists(name) ? "it is a folder"
            : File.Exists(name) ? $"it is not on the PATH. For the file in this folder, write ./{name}"
            : name.Contains(' ', StringComparison.Ordinal) ? "there is no such file. No shell is used, so give arguments as words of their own"
            : "there is no such file");
    }

    public static string? Find(string name)
    {
        string[] folders = Path.GetFileName(name) != name
            ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] names = OperatingSystem.IsWindows() ? [name + ".exe", name] : [name];
        string? found = folders.SelectMany(folder => names.Select(each => Path.Combine(folder, each))).FirstOrDefault(File.Exists);
        return found is null ? null : Path.GetFullPath(found);
    }
}
