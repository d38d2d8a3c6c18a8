namespace Monty.Tester.Cases;

/// <summary>The fixed cases. Each comes after those that test what it builds on.</summary>
internal static class BuiltInSuite
{
    private static readonly Lazy<Case[]> Plain = new(() => [.. PlainCases().Where(IsNotGrey)]);

    /// <summary>Makes the cases on another thread, while the interpreter is being built.</summary>
    public static void Prepare() => Task.Run(() => Plain.Value);

    public static IEnumerable<Case> For(Fairness fairness) =>
        from test in fairness.IsStrict ? Plain.Value.Concat(GreyCases.All()) : Plain.Value
        where fairness.IsWithinOnly(test.Program)
        let opinion = test.SecondOpinion is { } program && fairness.IsWithinOnly(program) ? test.SecondOpinion : null
        select test with { SecondOpinion = opinion };

    private static IEnumerable<Case> PlainCases() =>
    [
        new("layout", "an empty file", Feature.EmptyFile, ""),
        .. OpcodeCases.PushAndPall(),
        .. ErrorCases.MalformedLines(),
        .. ErrorCases.CommandLine(),
        .. OpcodeCases.OtherOpcodes(),
        .. ModeCases.All(),
        .. ErrorCases.Stopping(),
        .. LayoutCases.All(),
        .. ErrorCases.LineNumbers(),
        .. OpcodeCases.DeepStacks(),
        .. SequenceCases.All(),
    ];

    // The same values serve each opcode, and some of them make an operator wrap.
    private static bool IsNotGrey(Case test) => !GreyText.IsIn(test.Program);
}
