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

/// <summary>One run of the interpreter under test.</summary>
internal sealed record RunRequest(TestProgram Program, Invocation Invocation = Invocation.Program)
{
    /// <summary>A program that any interpreter can run, to see whether it starts at all.</summary>
    public static readonly RunRequest Probe = new("push 1|pall");

    /// <inheritdoc cref="Case.FailingAllocation"/>
    public int FailingAllocation { get; init; }

    /// <summary>
    /// The harness puts wrong links right after each line up to this one. Such a run never gives a case its result.
    /// </summary>
    public int RepairsThroughLine { get; init; }

    /// <summary>Only the harness can make an allocation fail, or repair a link.</summary>
    public bool NeedsHarness => FailingAllocation > 0 || RepairsThroughLine > 0;

    /// <summary>Above zero, which repeat of the run this is.</summary>
    public int Repeat { get; init; }

    /// <summary>
    /// Whether it gets only a part of the timeout, and only once. That is for a run which is likely to hang and which
    /// gives no verdict, such as that of a smaller form of a program that hangs.
    /// </summary>
    public bool IsHurried { get; init; }
}
