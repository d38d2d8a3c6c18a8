using System.Text;
using Monty.Compiler.Emit;
using Monty.Compiler.Text;

namespace Monty.Compiler.Files;

/// <summary>The two files of a saved program: <c>prog.dll</c> and <c>prog.runtimeconfig.json</c>.</summary>
internal sealed class AssemblyFiles
{
    private readonly string _assemblyPath;
    private readonly string _target;
    private readonly string _configPath;

    /// <exception cref="IOException">One of the files must not be replaced.</exception>
    public AssemblyFiles(string path, SourceText source)
    {
        _assemblyPath = path;
        OutputPath.Check(_assemblyPath, source.Path, ".dll");
        _target = OutputPath.Target(path);
        _configPath = ConfigPath(path);
        OutputPath.Check(_configPath, source.Path, ".json");

        if (WhyItWouldNotStart() is { } reason) throw OutputPath.CannotWrite(path, reason);
    }

    public string AssemblyName => Path.GetFileNameWithoutExtension(_target);

    /// <summary>dotnet follows a link to an assembly, and looks for this file beside what it finds.</summary>
    public static string ConfigPath(string assemblyPath)
    {
        string target = OutputPath.Target(assemblyPath);
        bool isLink = target != OutputPath.Resolve(assemblyPath);
        return Path.ChangeExtension(isLink ? target : assemblyPath, ".runtimeconfig.json");
    }

    public void Write(ProgramAssembly program, CancellationToken cancellation)
    {
        using var assembly = new OutputFile(_assemblyPath, cancellation);
        using var config = new OutputFile(_configPath, cancellation);
        assembly.Write(program.Write);
        config.Write(stream => stream.Write(Encoding.UTF8.GetBytes(program.RuntimeConfig)));

        // Any of our configurations runs any of our assemblies, so a stop between the two harms nothing.
        config.Commit();
        assembly.Commit();
    }

    // .NET ignores case, even that of a long s or a dotless i, and takes "x.ni" for the native image of "x".
    private static bool IsFrameworkName(string name) =>
        name.ToLowerInvariant().Replace('ſ', 's').Replace('ı', 'i').Split('.')
            is ["system", ..] or ["microsoft", _, ..]
            or ["mscorlib" or "netstandard" or "windowsbase", .. ([] or ["ni"])];

    // Each of these would build, and then fail with a message that names no cause.
    private string? WhyItWouldNotStart()
    {
        string folder = Path.GetDirectoryName(_target)!;
        if (IsFrameworkName(AssemblyName)) return ".NET keeps that name for an assembly of its own; choose another";
        if (AssemblyName.Contains(':', StringComparison.Ordinal))
            return "dotnet cannot run a file with a colon in its name";
        if (AssemblyName.Contains('\\', StringComparison.Ordinal))
            return "dotnet cannot run a file with a backslash in its name";
        return Path.Combine(folder, AssemblyName).Contains(Path.PathSeparator, StringComparison.Ordinal)
            ? $"dotnet cannot run a file with '{Path.PathSeparator}' in its path, {folder}; choose another folder"
            : null;
    }
}
