using System.Text;
using Monty.Compiler.Text;

namespace Monty.Compiler.Emit;

/// <summary>The two files of a saved program: <c>prog.dll</c> and <c>prog.runtimeconfig.json</c>.</summary>
internal sealed class AssemblyFiles
{
    private readonly string _assemblyPath;
    private readonly string _configPath;

    /// <exception cref="IOException">One of the files must not be replaced.</exception>
    public AssemblyFiles(string path, SourceText source)
    {
        _assemblyPath = path;
        _configPath = Path.ChangeExtension(path, ".runtimeconfig.json");
        OutputPath.Check(_assemblyPath, source.Path, ".dll");
        OutputPath.Check(_configPath, source.Path, ".json");

        // Either would build, and then fail to start with a message that names no cause.
        if (IsFrameworkName(AssemblyName)) throw OutputPath.CannotWrite(path, ".NET keeps that name for an assembly of its own; choose another");
        if (AssemblyName.Contains(':', StringComparison.Ordinal)) throw OutputPath.CannotWrite(path, "dotnet cannot run a file with a colon in its name");
    }

    public string AssemblyName => Path.GetFileNameWithoutExtension(_assemblyPath);

    public void Write(ProgramAssembly program)
    {
        using var assembly = new OutputFile(_assemblyPath);
        using var config = new OutputFile(_configPath);
        assembly.Write(program.Write);
        config.Write(stream => stream.Write(Encoding.UTF8.GetBytes(program.RuntimeConfig)));

        // Any of our configurations runs any of our assemblies, so a stop between the two harms nothing.
        config.Commit();
        assembly.Commit();
    }

    private static bool IsFrameworkName(string name) => name.ToLowerInvariant().Split('.')
        is ["system", ..] or ["microsoft", _, ..] or ["mscorlib" or "netstandard" or "windowsbase"];
}
