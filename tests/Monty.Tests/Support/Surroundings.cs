using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Versioning;
using Monty.Tester.Processes;

namespace Monty.Tests.Support;

/// <summary>Gives the tests, and all that they start, the same variables and tools whoever runs them.</summary>
internal static class Surroundings
{
    private static readonly Lazy<string> Root = new(MakeRoot);

    /// <summary>The PATH with the caller's valgrind still on it, for a test that asks for that.</summary>
    public static string WholePath { get; private set; } = Environment.GetEnvironmentVariable("PATH") ?? "";

    [ModuleInitializer]
    public static void Prepare()
    {
        string[] callers = ["CC", "CFLAGS", "ASAN_OPTIONS", "LSAN_OPTIONS", "UBSAN_OPTIONS", "VALGRIND_OPTS"];
        foreach (string variable in callers) Environment.SetEnvironmentVariable(variable, null);

        if (OperatingSystem.IsLinux() && Executable.Find("cc") is not null)
            WholePath = FolderWithCachingCompiler(WholePath) + Path.PathSeparator + WholePath;

        // montyc test asks valgrind about a failure if it can, and would then take another path.
        IEnumerable<string> folders = WholePath.Split(Path.PathSeparator)
            .Select(folder => File.Exists(Path.Combine(folder, "valgrind")) ? CopyWithoutValgrind(folder) : folder);
        Environment.SetEnvironmentVariable("PATH", string.Join(Path.PathSeparator, folders));
    }

    [SupportedOSPlatform("linux")]
    private static string FolderWithCachingCompiler(string callersPath)
    {
        string folder = NewFolder(), script = Path.Combine(folder, "cc");
        File.Copy(Repository.PathOf("tests/Monty.Tests/Support/caching-cc.sh"), script);
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Environment.SetEnvironmentVariable("CALLERS_PATH", callersPath);
        Environment.SetEnvironmentVariable("CC_CACHE", folder);
        return folder;
    }

    private static string CopyWithoutValgrind(string folder)
    {
        string copy = NewFolder();
        foreach (string tool in Directory.GetFiles(folder).Where(tool => Path.GetFileName(tool) != "valgrind"))
            File.CreateSymbolicLink(Path.Combine(copy, Path.GetFileName(tool)), Path.GetFullPath(tool));
        return copy;
    }

    // The test runner may end this process before it can clean up. So these folders are among the build's own files, and
    // each run removes those of the runs that have ended.
    private static string MakeRoot()
    {
        DirectoryInfo all = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "paths"));
        HashSet<string> others =
            [.. Process.GetProcesses().Select(each => $"{each.Id}").Except([$"{Environment.ProcessId}"])];
        foreach (DirectoryInfo old in all.GetDirectories().Where(folder => !others.Contains(folder.Name)))
            old.Delete(recursive: true);
        return all.CreateSubdirectory($"{Environment.ProcessId}").FullName;
    }

    private static string NewFolder() =>
        Directory.CreateDirectory(Path.Combine(Root.Value, Path.GetRandomFileName())).FullName;
}
