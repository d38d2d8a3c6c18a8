using System.Runtime.CompilerServices;

namespace Monty.Tests.Support;

/// <summary>The folder Snapshots beside the test's file, with one snapshot for each name.</summary>
internal sealed class SnapshotFolder([CallerFilePath] string testFile = "")
{
    private readonly string _path = Path.Combine(Path.GetDirectoryName(testFile)!, "Snapshots");

    [ModuleInitializer]
    public static void Configure() => DiffEngine.DiffRunner.Disabled = true;

    public Task Verify(string snapshot, string text) => Verifier.Verify(text).UseDirectory(_path).UseFileName(snapshot);

    /// <summary>Fails for a snapshot that no test makes, and for a test with no snapshot.</summary>
    public void AssertHoldsExactly(IEnumerable<string> snapshots) => Assert.Equal(
        snapshots.Select(snapshot => $"{snapshot}.verified.txt").Order(),
        Directory.GetFiles(_path, "*.verified.*").Select(Path.GetFileName).Order());
}
