using Monty.Compiler.Syntax;

namespace Monty.Tester.Cases;

/// <summary>How an interpreter is called.</summary>
internal enum Invocation
{
    Program,
    NoFile,
    TwoFiles,
    MissingFile,
    UnreadableFile,
    Folder,
}

/// <summary>Has the harness put wrong links right after each line, so that no later opcode is blamed for one.</summary>
/// <param name="ExceptAfter">An opcode whose wrong links are left as they are.</param>
internal sealed record LinkRepair(Opcode? ExceptAfter = null);

/// <summary>One run of the interpreter under test.</summary>
internal sealed record RunRequest(TestProgram Program, Invocation Invocation = Invocation.Program)
{
    public bool ChecksMemory { get; init; }

    /// <summary>
    /// Above zero, which repeat of the run this is. A repeat gets the whole timeout. It also gets a new process, as a
    /// forked one finds the same rubbish in its memory each time.
    /// </summary>
    public int Repeat { get; init; }

    /// <summary>
    /// Whether the program is a smaller form of one that is known to hang. If it seems to loop too, that is believed.
    /// </summary>
    public bool ExpectsHang { get; init; }

    /// <inheritdoc cref="Case.FailingAllocation"/>
    public int FailingAllocation { get; init; }

    public LinkRepair? LinkRepair { get; init; } = new();
}
