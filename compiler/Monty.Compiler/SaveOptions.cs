using Monty.Compiler.Diagnostics;
using Monty.Compiler.Emit;

namespace Monty.Compiler;

/// <summary>The choices of <see cref="Compilation.Save"/>.</summary>
public sealed class SaveOptions
{
    /// <summary>How the program is turned into IL.</summary>
    public OptimizationLevel Optimization { get; init; }

    /// <summary>Embeds a portable PDB, so that a debugger steps through the source.</summary>
    public bool DebugInformation { get; init; }

    /// <summary>Makes malformed lines warnings. The saved program stops when it reaches one.</summary>
    public bool DeferErrors { get; init; }

    /// <summary>Makes warnings errors.</summary>
    public bool WarningsAsErrors { get; init; }

    /// <summary>The namespace of the saved class <c>Program</c>. The default is <c>Monty</c>.</summary>
    /// <exception cref="ArgumentException">It is not names joined by dots.</exception>
    public string Namespace
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            field = NamespaceName.FindProblem(value) is { } problem ? throw new ArgumentException(problem) : value;
        }
    } = NamespaceName.Default;

    internal Strictness Strictness =>
        WarningsAsErrors ? Strictness.WarningsAreErrors
        : DeferErrors ? Strictness.ErrorsAreWarnings
        : Strictness.AsTheRuleSays;

    /// <summary>The source's path in the debug information, if that is not its real one.</summary>
    internal string? DebugPath { get; init; }

    /// <summary>The versions that a project gives its assembly.</summary>
    internal AssemblyVersions? Versions { get; init; }
}
