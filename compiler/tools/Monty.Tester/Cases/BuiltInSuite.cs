namespace Monty.Tester.Cases;

/// <summary>The fixed cases, simplest first. In a program here, "|" ends a line.</summary>
internal static class BuiltInSuite
{
    /// <summary>Every case, the grey ones included. <see cref="Fairness"/> picks among them.</summary>
    public static IEnumerable<Case> All =>
        [.. OpcodeCases.All(), .. TextCases.All(), .. CommandLine(), .. GreyCases.All()];

    public static IEnumerable<Case> Feature(string feature, params (string Name, string Lines)[] cases) =>
        cases.Select(each => new Case(feature, each.Name, each.Lines.Replace('|', '\n') + "\n"));

    /// <summary>Lines that push 1 to <paramref name="count"/>, each ending in "|".</summary>
    public static string Pushes(int count) =>
        string.Concat(Enumerable.Range(1, count).Select(value => $"push {value}|"));

    private static IEnumerable<Case> CommandLine()
    {
        const string Name = "command line";
        yield return new Case(Name, "no file", "", Invocation.NoFile);
        yield return new Case(Name, "two files", "", Invocation.TwoFiles);
        yield return new Case(Name, "a missing file", "", Invocation.MissingFile);

        // Root can read anything, and Windows has no such permission bits.
        if (!OperatingSystem.IsWindows() && !Environment.IsPrivilegedProcess)
            yield return new Case(Name, "a file without read permission", "", Invocation.UnreadableFile);
    }
}
