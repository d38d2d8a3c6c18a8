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

/// <summary>Has the harness put wrong links right after each line, to show whether they cause a failure.</summary>
/// <param name="ExceptAfter">An opcode whose wrong links are left as they are.</param>
internal sealed record LinkRepair(Opcode? ExceptAfter = null);

/// <summary>
/// One run of the interpreter under test. It has no expected result: our own evaluator supplies that.
/// </summary>
/// <param name="Feature">Its row in the report.</param>
/// <param name="Name">What it tries.</param>
/// <param name="Source">The program, carried losslessly, whatever its bytes.</param>
/// <param name="Invocation">How the interpreter is called.</param>
internal sealed record Case(string Feature, string Name, string Source, Invocation Invocation = Invocation.Program)
{
    public bool ChecksMemory { get; init; }

    /// <summary>Whether it needs a new process. A forked one finds the same rubbish in its memory each time.</summary>
    public bool StartsAfresh { get; init; }

    /// <summary>Which allocation of the interpreter's own is made to fail, counting from 1; zero for none.</summary>
    public int FailingAllocation { get; init; }

    public LinkRepair? LinkRepair { get; init; }

    /// <summary>Why the case is not run, if it cannot be.</summary>
    public string? Obstacle { get; init; }
}
