namespace Monty.Tester.Cases;

/// <summary>
/// What sort of thing a <see cref="Feature"/> is. That decides how it is named, and where its code is.
/// </summary>
internal enum FeatureKind
{
    /// <summary>What one line does: an opcode, some kind of operand, or a word that is no opcode.</summary>
    Instruction,

    /// <summary>
    /// How a line is written, such as with spaces before it. The code that reads lines must handle it.
    /// </summary>
    Layout,

    /// <summary>More of something than a buffer or an array of fixed size may hold.</summary>
    Size,

    /// <summary>Something of the whole program, such as being empty, or printing before its error.</summary>
    WholeProgram,

    /// <summary>Several features that fail only together, such as swap and then rotr.</summary>
    Mixture,

    /// <summary>Something on which sound interpreters differ.</summary>
    Grey,

    /// <summary>How the interpreter is called, such as with no file.</summary>
    CommandLine,

    /// <summary>An allocation that fails.</summary>
    Allocation,
}
