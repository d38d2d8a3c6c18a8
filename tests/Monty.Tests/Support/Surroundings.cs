using System.Runtime.CompilerServices;

namespace Monty.Tests.Support;

/// <summary>Gives the tests, and all that they start, the same variables and tools whoever runs them.</summary>
internal static class Surroundings
{
    /// <summary>The caller's PATH, for a test that asks for valgrind.</summary>
    public static readonly string WholePath = Environment.GetEnvironmentVariable("PATH") ?? "";

    [ModuleInitializer]
    public static void Prepare()
    {
        string[] callers = ["CC", "CFLAGS", "ASAN_OPTIONS", "LSAN_OPTIONS", "UBSAN_OPTIONS", "VALGRIND_OPTS"];
        foreach (string variable in callers) Environment.SetEnvironmentVariable(variable, null);

        // montyc test asks valgrind about a failure if it can, and would then take another path.
        IEnumerable<string> folders = WholePath.Split(Path.PathSeparator)
            .Select(folder => File.Exists(Path.Combine(folder, "valgrind")) ? CopyWithoutValgrind(folder) : folder);
        Environment.SetEnvironmentVariable("PATH", string.Join(Path.PathSeparator, folders));
    }

    private static string CopyWithoutValgrind(string folder)
    {
        string copy = Directory.CreateTempSubdirectory("montyc-tests-path-").FullName;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Directory.Delete(copy, recursive: true);
        foreach (string tool in Directory.GetFiles(folder).Where(tool => Path.GetFileName(tool) != "valgrind"))
            File.CreateSymbolicLink(Path.Combine(copy, Path.GetFileName(tool)), Path.GetFullPath(tool));
        return copy;
    }
}
