namespace Monty.Compiler;

/// <summary>How much a <see cref="Diagnostic"/> matters, from least to most.</summary>
public enum DiagnosticSeverity
{
    /// <summary>Fine here, but an interpreter written in C may read it differently.</summary>
    Note,

    /// <summary>Well formed, but sure to stop the program or surely not meant.</summary>
    Warning,

    /// <summary>A malformed line, or a warning that was made an error.</summary>
    Error,
}
