using Microsoft.Build.Framework;
using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Runtime;

namespace Monty.Sdk;

/// <summary>
/// The compiler as an MSBuild task. It runs in the build's own process, so no text of the program meets a shell,
/// or the parser that reads a tool's output for errors.
/// </summary>
public sealed class MontyCompile : Microsoft.Build.Utilities.Task
{
    /// <summary>The project's <c>.m</c> files, of which there must be one.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>The project's file.</summary>
    public string ProjectFile { get; set; } = "";

    /// <summary>The assembly to write.</summary>
    [Required]
    public string OutputAssembly { get; set; } = "";

    /// <summary>The namespace of the class <c>Program</c>.</summary>
    public string RootNamespace { get; set; } = NamespaceName.Default;

    /// <summary>True for <c>-O1</c>, false for <c>-O0</c>.</summary>
    public bool Optimize { get; set; }

    /// <summary>True for <c>-g</c>. If it is not set, a build has that unless it is optimised.</summary>
    public string DebugInformation { get; set; } = "";

    /// <summary>Rewrites the source's path in the debug information.</summary>
    public string PathMap { get; set; } = "";

    /// <summary>The assembly's version, as up to four numbers.</summary>
    public string AssemblyVersion { get; set; } = "1.0.0.0";

    /// <summary>The file's version.</summary>
    public string FileVersion { get; set; } = "";

    /// <summary>The product's version, which may have a suffix.</summary>
    public string InformationalVersion { get; set; } = "";

    /// <summary>The codes of the warnings to leave out.</summary>
    public string NoWarn { get; set; } = "";

    /// <summary>Whether every warning is an error.</summary>
    public bool TreatWarningsAsErrors { get; set; }

    /// <summary>The codes of the warnings that are errors.</summary>
    public string WarningsAsErrors { get; set; } = "";

    /// <summary>The codes that <see cref="TreatWarningsAsErrors"/> spares.</summary>
    public string WarningsNotAsErrors { get; set; } = "";

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (FindProjectProblem() is { } problem) return Fail(problem);
        try
        {
            var program = Compilation.Load(Sources[0].GetMetadata("FullPath"));
            program.Summarize().MostSerious(int.MaxValue).ForEach(Report);

            // Nothing is saved after an error, or the next build would take it for up to date, and pass.
            return !Log.HasLoggedErrors && program.Save(OutputAssembly, Options()).Success;
        }
        catch (Exception exception) when (Failure.IsExpected(exception))
        {
            return Fail(exception.Message);
        }
    }

    private static bool Lists(string codes, Diagnostic diagnostic) =>
        codes.Split([';', ',', ' ', '\t', '\r', '\n']).Contains(diagnostic.Code, StringComparer.OrdinalIgnoreCase);

    private SaveOptions Options() => new()
    {
        Optimization = Optimize ? OptimizationLevel.Folded : OptimizationLevel.Direct,
        DebugInformation = bool.TryParse(DebugInformation, out bool isWanted) ? isWanted : !Optimize,
        DebugPath = PathMapping.Apply(PathMap, Sources[0].GetMetadata("FullPath")),
        Versions = new(ParseVersion()!, FileVersion, InformationalVersion),
        Namespace = RootNamespace,
    };

    // An assembly's version always has four numbers, each of 16 bits.
    private Version? ParseVersion()
    {
        string[] parts = [.. AssemblyVersion.Split('.'), "0", "0", "0"];
        bool isValid = parts.Length <= 7 && parts.All(part => ushort.TryParse(part, out _));
        return isValid ? Version.Parse(string.Join('.', parts[..4])) : null;
    }

    private string? FindProjectProblem() => Sources switch
    {
        _ when ParseVersion() is null => $"AssemblyVersion: '{AssemblyVersion}' is not up to four numbers, as in 1.2.0.",
        [] => "The project has no .m file. Put one Monty program beside the project file.",
        [_] => NamespaceName.FindProblem(RootNamespace) is { } problem ? $"RootNamespace: {problem}" : null,
        _ => $"A Monty project is one .m file, and this one has {Sources.Length}: "
            + $"{string.Join(", ", Sources.Take(5).Select(source => source.ItemSpec))}"
            + $"{(Sources.Length > 5 ? ", ..." : "")}. "
            + "Move the others, or leave them out with <Compile Remove=\"...\" />.",
    };

    private void Report(Diagnostic diagnostic)
    {
        bool isWarning = diagnostic.Severity == DiagnosticSeverity.Warning;
        if (diagnostic.Severity == DiagnosticSeverity.Note || (isWarning && Lists(NoWarn, diagnostic))) return;

        bool isPromoted = Lists(WarningsAsErrors, diagnostic)
            || (TreatWarningsAsErrors && !Lists(WarningsNotAsErrors, diagnostic));
        (string code, int line, int start, int end) =
            (diagnostic.Code, diagnostic.Line, diagnostic.Column, diagnostic.EndColumn);
        string path = Printable.Escape(diagnostic.Path), text = $"{diagnostic.Message}. {diagnostic.Hint}";
        if (isWarning && !isPromoted) Log.LogWarning(null, code, null, path, line, start, line, end, text);
        else Log.LogError(null, code, null, path, line, start, line, end, text);
    }

    // At the project's file, as MSBuild would otherwise point into our targets.
    private bool Fail(string problem)
    {
        Log.LogError(null, null, null, ProjectFile, 0, 0, 0, 0, Printable.Escape(problem));
        return false;
    }
}
