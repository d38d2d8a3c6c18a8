namespace Monty.Compiler;

/// <summary>How a program is turned into IL. Every level behaves the same.</summary>
public enum OptimizationLevel
{
    /// <summary>
    /// <see cref="Direct"/> up to 1,000 instructions or with debug information; otherwise <see cref="Folded"/>.
    /// </summary>
    Default,

    /// <summary>-O0: one runtime call for each instruction.</summary>
    Direct,

    /// <summary>-O1: the program is evaluated while it is compiled, and only its output is left.</summary>
    Folded,
}
