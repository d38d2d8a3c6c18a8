namespace Monty.Tester.Running;

/// <summary>A temporary folder for the programs of one run, which disposing removes.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public ScratchFolder() => Change(() => FullName = Directory.CreateTempSubdirectory("montyc-test-").FullName);

    public string FullName { get; private set; } = "";

    /// <exception cref="IOException">The change failed. The message says where, and what to do.</exception>
    public static void Change(Action change)
    {
        try
        {
            change();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"Can't write in the temporary folder {Path.GetTempPath()} ({cause.Message}). Name another in TMPDIR",
                cause);
        }
    }

    public string PathOf(string name) => Path.Combine(FullName, name);

    public void Dispose()
    {
        try
        {
            Directory.Delete(FullName, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The interpreter removed or locked it. That must not cost the user the report.
        }
    }
}
