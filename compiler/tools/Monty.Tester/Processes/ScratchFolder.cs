namespace Monty.Tester.Processes;

/// <summary>A temporary folder for the programs of one run, which disposing removes.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private const string Prefix = "montyc-test-";
    private const string MemoryFolder = "/dev/shm";
    private const long LeastFreeMemory = 1L << 30;

    /// <param name="prefersMemory">
    /// For many small files, which on a disk take a third of a run's time. No program can be started from there.
    /// </param>
    public ScratchFolder(bool prefersMemory = false) => Change(() =>
        FullName = (prefersMemory ? MakeInMemory() : null) ?? Directory.CreateTempSubdirectory(Prefix).FullName);

    public string FullName { get; private set; } = "";

    /// <exception cref="IOException">The change failed. The message says where, and what to do.</exception>
    public static void Change(Action change)
    {
        try
        {
            change();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last of those is how .NET reports a file that grows past ulimit -f.
            throw new IOException(
                $"Can't write in the temporary folder {Path.GetTempPath()} ({cause.Message}). Name another in TMPDIR",
                cause);
        }
    }

    /// <exception cref="CannotStartException">No program can be started from here.</exception>
    public void RequireExecutable()
    {
        if (OperatingSystem.IsWindows()) return;

        string probe = PathOf("probe");
        Change(() => File.WriteAllText(probe, ""));
        File.SetUnixFileMode(probe, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        if (Executable.Find(probe) is not null) return;

        throw new CannotStartException(
            "the interpreter",
            $"no program can be run from the temporary folder {Path.GetTempPath()}, which is mounted with noexec",
            "Name another in TMPDIR, as in: mkdir -p ~/tmp && TMPDIR=~/tmp montyc test");
    }

    public string PathOf(string name) => Path.Combine(FullName, name);

    public void Dispose() => Remove(FullName);

    public static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The interpreter removed or locked it. That must not cost the user the report.
        }
    }

    // A folder that filled up would fail a sound interpreter, so a small one is not used.
    private static string? MakeInMemory()
    {
        if (!OperatingSystem.IsLinux() || Environment.GetEnvironmentVariable("TMPDIR") is not (null or "")) return null;
        try
        {
            const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            return new DriveInfo(MemoryFolder).AvailableFreeSpace >= LeastFreeMemory
                ? Directory.CreateDirectory($"{MemoryFolder}/{Prefix}{Guid.NewGuid():N}", OwnerOnly).FullName
                : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
