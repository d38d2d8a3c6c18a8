namespace Monty.Benchmarks;

/// <summary>A temporary folder for one program and its assembly.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("montyc-bench-");

    public string Program => Path.Combine(_folder.FullName, "program.m");

    public string Assembly => Path.Combine(_folder.FullName, "prog.dll");

    public void Dispose() => _folder.Delete(recursive: true);
}
