using Monty.Compiler;

namespace Monty.Reporting.Diagnostics;

/// <summary>One standard line for each diagnostic, and no source text that a build tool could take for one.</summary>
internal static class ShortReport
{
    /// <summary>Writes to standard error.</summary>
    public static void Print(IEnumerable<Diagnostic> diagnostics)
    {
        using TextWriter error = Terminal.Error.OpenWriter();
        foreach (Diagnostic diagnostic in diagnostics) error.WriteLine(diagnostic);
    }
}
