using System.Runtime.CompilerServices;

namespace Monty.Tests.Snapshots;

/// <summary>A folder beside this file, with one snapshot for each name.</summary>
internal sealed class SnapshotFolder(string name)
{
    private readonly string _path = Repository.PathOf($"tests/Monty.Tests/Snapshots/{name}");

    [ModuleInitializer]
    public static void Configure() => DiffEngine.DiffRunner.Disabled = true;

    public Task Verify(string snapshot, string text) => Verifier.Verify(text).UseDirectory(_path).UseFileName(snapshot);

    /// <summary>Fails for a snapshot that no test makes, and for a test with no snapshot.</summary>
    public void AssertHoldsExactly(IEnumerable<string> snapshots) => Assert.Equal(
        snapshots.Select(snapshot => $"{snapshot}.verified.txt").Order(),
        Directory.GetFiles(_path, "*.verified.*").Select(Path.GetFileName).Order());
}
