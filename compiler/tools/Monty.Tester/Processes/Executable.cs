using System.Runtime.InteropServices;
using Monty.Compiler.Text;
using Monty.Reporting;

namespace Monty.Tester.Processes;

/// <summary>
/// Finds a command as a shell would. .NET looks beside its own program first, and so would take
/// our <c>monty</c> for the user's <c>./monty</c>.
/// </summary>
internal static partial class Executable
{
    private const int ExecutePermission = 1, ReadPermission = 4;

    /// <returns>The full path.</returns>
    /// <exception cref="CannotStartException">There is no such file that can be run.</exception>
    public static string Resolve(string name) => Find(name) ?? throw new CannotStartException(name, WhyNotFound(name));

    public static string? Find(string name) =>
        Candidates(name).FirstOrDefault(CanRun) is { } path ? SystemPath.Resolve(path) : null;

    /// <returns>A warning if a name such as "monty" leads to another file than its user may think; else null.</returns>
    public static string? WarnOfAnother(string name)
    {
        if (!IsBare(name) || Find(name) is not { } found || SystemPath.IsSameFile(found, name)) return null;

        // Ours names its library. To lie beside montyc says nothing, as an install leaves the user's own monty there.
        bool isOurs = Path.GetFileNameWithoutExtension(found) == "monty" && Holds(found, "Monty.Compiler"u8);
        string warning = $"Warning: testing {found}, {(isOurs ? "which is montyc's own, " : "")}from the PATH.";
        return SystemPath.IsFile(name) ? $"{warning} For the file in this folder, write {Shell.Quote($"./{name}")}"
            : isOurs ? $"{warning} For yours, run montyc test in the folder of its C files."
            : null;
    }

    private static string WhyNotFound(string name)
    {
        string withoutDashes = $"leave out the --: montyc test {Shell.Quote(name)}";
        if (SystemPath.IsFolder(name)) return $"it is a folder. To build its C files, {withoutDashes}";
        if (name.EndsWith(".c", StringComparison.Ordinal)) return $"it is C. To build it, {withoutDashes}";
        if (SourceText.IsProgramName(name))
            return $"it is a Monty program, and no interpreter. To run it on yours, {withoutDashes}";
        if (Candidates(name).FirstOrDefault(SystemPath.IsFile) is { } path)
            return $"it is not executable. Compile it first or, if it is a script, run chmod +x {Shell.Quote(path)}";
        if (SystemPath.IsFile(name))
            return $"it is not on the PATH. For the file in this folder, write {Shell.Quote($"./{name}")}";
        return name.Contains(' ', StringComparison.Ordinal)
            ? "there is no such file. No shell is used, so give arguments as words of their own"
            : "there is no such file";
    }

    private static IEnumerable<string> Candidates(string name)
    {
        // An empty entry is the current folder, where Windows always looks first.
        string path = Environment.GetEnvironmentVariable("PATH") ?? "/usr/local/bin:/usr/bin:/bin";
        string[] folders = IsBare(name) ? path.Split(Path.PathSeparator) : [""];
        if (!OperatingSystem.IsWindows()) return folders.Select(folder => Path.Combine(folder, name));

        string[] extensions = (Environment.GetEnvironmentVariable("PATHEXT") ?? ".COM;.EXE;.BAT;.CMD").Split(';');
        return from folder in folders.Prepend("")
               from extension in Path.HasExtension(name) ? extensions.Prepend("") : extensions
               select Path.Combine(folder, name + extension);
    }

    private static bool Holds(string path, ReadOnlySpan<byte> text) =>
        (OperatingSystem.IsWindows() || access(path, ReadPermission) == 0)
        && File.ReadAllBytes(path).AsSpan().IndexOf(text) >= 0;

    private static bool IsBare(string name) => Path.GetFileName(name) == name;

    private static bool CanRun(string path) =>
        SystemPath.IsFile(path) && (OperatingSystem.IsWindows() || access(path, ExecutePermission) == 0);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int access(string path, int mode);
}
