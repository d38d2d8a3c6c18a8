namespace Monty.Tester.Cases;

/// <summary>
/// An experiment. It adds one thing, its feature, to programs that lack it, its controls. Whatever goes wrong with it
/// and not with them is that feature's doing. It has no expected result: our own evaluator supplies that.
/// </summary>
/// <param name="Group">Its name under <c>features</c> in JSON, and its suite in JUnit.</param>
/// <param name="Name">What it tries.</param>
/// <param name="Feature">Null for a program that mixes many. If that fails, it is shrunk to find the feature.</param>
/// <param name="Program">It has the feature.</param>
/// <param name="Line">The line that has it, or zero. Any lines after that one only show what it did.</param>
/// <param name="Controls">They lack it, and are run only if the program fails.</param>
internal sealed record Case(
    string Group, string Name, Feature? Feature, TestProgram Program, int Line = 0, params TestProgram[] Controls)
{
    public Invocation Invocation { get; init; }

    /// <summary>Which allocation of the interpreter's own is made to fail, counting from 1; zero for none.</summary>
    public int FailingAllocation { get; init; }

    /// <summary>Whether it is one of the plainest programs, whose code all others run too.</summary>
    public bool IsBase { get; init; }

    public bool IsUsersOwn => Group == UserCases.Group;

    /// <summary>Its row of the checklist.</summary>
    public string Row => Feature?.Row ?? Feature.MixedRow;

    /// <summary>For a case of push and pall: the same pushes, shown by other opcodes than pall.</summary>
    public TestProgram? SecondOpinion { get; init; }

    /// <summary>Why the case is not run, if it cannot be.</summary>
    public string? Obstacle { get; init; }

    public RunRequest Request => new(Program, Invocation) { FailingAllocation = FailingAllocation };
}
