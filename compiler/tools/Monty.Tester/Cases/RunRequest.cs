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

    /// <summary>Whether to use the build with sanitizers. For a trial, that is besides its plain run.</summary>
    public bool ChecksMemory { get; init; }

    /// <summary>The same for valgrind.</summary>
    public bool UsesValgrind { get; init; }

    /// <summary>Whether to run the user's own build, in a new process with no harness.</summary>
    public bool IsUnwatched { get; init; }

    /// <summary>Whether it is a file of the user's.</summary>
    public bool IsUsersOwn { get; init; }

    /// <summary>Only the harness can make an allocation fail, or repair a link.</summary>
    public bool NeedsHarness => FailingAllocation > 0 || RepairsThroughLine > 0;

    public RunRequest Plain => this with { ChecksMemory = false, UsesValgrind = false };

    public RunRequest Sanitized => Plain with { ChecksMemory = true };

    public RunRequest UnderValgrind => new(Program, Invocation) { UsesValgrind = true };

    /// <summary>The same program, as the user would run it.</summary>
    public RunRequest Unwatched => new(Program, Invocation) { IsUnwatched = true };

    /// <summary>
    /// Above zero, which repeat of the run this is. A repeat gets the whole timeout. It also gets a new process, as a
    /// forked one finds the same rubbish in its memory each time.
    /// </summary>
    public int Repeat { get; init; }

    /// <summary>
    /// For a run that gives no result, such as that of a smaller form of a program that hangs: if it seems to loop,
    /// that is believed at once.
    /// </summary>
    public bool MayLoop { get; init; }

    /// <inheritdoc cref="Case.FailingAllocation"/>
    public int FailingAllocation { get; init; }

    /// <summary>
    /// The harness puts wrong links right after each line up to this one. Such a run never gives a case its result.
    /// </summary>
    public int RepairsThroughLine { get; init; }

    /// <summary>Under valgrind, whether to find where memory that was never set comes from. That is slower.</summary>
    public bool TracksOrigins { get; init; }
}
