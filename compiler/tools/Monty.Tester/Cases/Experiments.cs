namespace Monty.Tester.Cases;

/// <summary>Makes the commonest kind of case: one more line. Programs are in the short form, with "|".</summary>
internal static class Experiments
{
    // A probe follows the line, to show what it left: the stack, and whether a push still finds its end.
    // After an error, it shows whether the program has stopped.
    private const string Probe = "pall|push 9|pall|", ProbeAfterError = "push 9|pall|";

    /// <summary>
    /// A case that adds <paramref name="line"/> to <paramref name="start"/>. It has two controls: the program without
    /// the line, and its probe on the state that the line should leave, reached by pushes alone.
    /// </summary>
    public static Case AddLine(
        string group, string name, Feature feature, string start, string line, string? probe = null)
    {
        int number = start.Count('|') + 1;
        MachineState? after = ((TestProgram)$"{start}{line}|").StateAfter(number);
        probe ??= after is null ? ProbeAfterError : Probe;
        TestProgram afterLine = after is null ? start : after.AsLines + probe;
        return new(group, name, feature, $"{start}{line}|{probe}", number, start + probe, afterLine);
    }

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
