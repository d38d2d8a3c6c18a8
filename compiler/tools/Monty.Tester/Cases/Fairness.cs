using Monty.Compiler.Syntax;

namespace Monty.Tester.Cases;

/// <summary>What it is fair to judge an interpreter on.</summary>
/// <param name="IsStrict">Whether the grey cases, where sound interpreters differ, count too.</param>
/// <param name="Only">
/// The opcodes that the interpreter has so far, and perhaps <see cref="Comments"/>; null for all. It need not name push
/// and pall.
/// </param>
internal sealed record Fairness(bool IsStrict = false, IReadOnlySet<string>? Only = null)
{
    /// <summary>Comment lines are written late in most interpreters, so a list of opcodes must name them too.</summary>
    public const string Comments = "comments";

    /// <summary>What <see cref="Only"/> may hold.</summary>
    public static IEnumerable<string> Names => Opcode.All.Select(opcode => opcode.Name).Append(Comments);

    /// <summary>Whether a wrong link fails, though it changes no result.</summary>
    public bool JudgesLinks { get; init; } = IsStrict;

    /// <summary>
    /// Without push there would be nothing to rotate, and without pall nobody would see a rotl go wrong.
    /// </summary>
    public bool Has(string name) => name is "push" or "pall" || Only is null || Only.Contains(name);

    public bool Allows(TestProgram program) => IsWithinOnly(program) && !Excuses(program);

    public bool IsWithinOnly(TestProgram program) => Only is null || program.Lines.All(IsWithinOnly);

    /// <summary>Whether a sound interpreter may fail the program.</summary>
    public bool Excuses(TestProgram program) => !IsStrict && GreyText.IsIn(program);

    private bool IsWithinOnly(ProgramLine line) =>
        line.IsComment ? Has(Comments) : line.Opcode is null or { IsMalformed: true } || Has(line.Opcode.Name);
}
