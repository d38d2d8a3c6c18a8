namespace Monty.Tester.Cases;

/// <summary>Makes the commonest kind of case: one more line. Programs are in the short form, with "|".</summary>
internal static class Experiments
{
    // A probe follows the line, to show what it left: the stack, and whether a push still finds its end.
    private static readonly string[] Probes = ["pall|push 9|pall|", "pall|", ""];

    // After an error, a probe shows whether the program has stopped.
    private static readonly string[] ProbesAfterError = ["push 9|pall|", ""];

    /// <summary>
    /// The variants of a case that adds <paramref name="line"/> to <paramref name="start"/>. Each has two controls:
    /// the program without the line, and its probe on the state that the line should leave, reached by pushes alone.
    /// </summary>
    public static Variant[] AddLine(string start, string line, string[]? probes = null)
    {
        int number = start.Count('|') + 1;
        MachineState? after = ((TestProgram)$"{start}{line}|").StateAfter(number);
        return
        [
            .. from probe in probes ?? (after is null ? ProbesAfterError : Probes)
               select new Variant(
                   $"{start}{line}|{probe}", number, start + probe, after is null ? start : after.AsLines + probe),
        ];
    }

    /// <summary>For a feature that the usual controls would have too.</summary>
    public static Variant[] WithControls(this Variant[] variants, params TestProgram[] controls) =>
        [.. variants.Select(variant => variant with { Controls = controls })];

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
