using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>The line that the course compiles with. Some versions of the course add an old standard to it.</summary>
/// <param name="compiler">The user's compiler.</param>
/// <param name="folder">Takes what is built.</param>
/// <param name="arguments">The C files, and the flags that they need.</param>
internal sealed class CourseLine(CCompiler compiler, ScratchFolder folder, string[] arguments)
{
    private const int MaxReasons = 3;

    // Without -Werror, which would stop at the first file.
    private static readonly string[] Warnings = ["-Wall", "-Wextra", "-pedantic"];

    /// <returns>Which lines would refuse the code, and why.</returns>
    public async Task<List<string>> Notes()
    {
        Outcome plain = await Compile(null, isWhole: true);

        // Some warnings need a whole compile. If the plain line has none, the others have none of those either.
        string[] byPlain = Complaints(plain), byC89 = Complaints(await Compile("c89", isWhole: false));
        if (byPlain is not [] && byC89 is []) byC89 = Complaints(await Compile("c89", isWhole: true));
        string? when = (byPlain, byC89) switch
        {
            ([], []) => null,
            ([], _) when Complaints(await Compile("gnu89", isWhole: false)) is [] => "if it has -std=c89",
            ([], _) => "if it has -std=c89 or -std=gnu89",
            (_, []) => "unless it has -std=c89",
            _ => "with or without -std=c89",
        };
        if (when is null) return [];

        string[] reasons = [.. byPlain.Union(byC89)];
        string more = reasons.Length > MaxReasons ? $"\nand {reasons.Length - MaxReasons} more" : "";
        string refusal = $"With the course's line, -Wall -Werror -Wextra -pedantic, "
            + $"your {await compiler.Version()} will refuse this, {when}:\n";
        return [refusal + string.Join('\n', reasons.Take(MaxReasons)) + more];
    }

    private Task<Outcome> Compile(string? standard, bool isWhole)
    {
        string[] extent = isWhole ? ["-o", folder.PathOf("course.exe")] : ["-fsyntax-only"];
        return compiler.Run([.. arguments, .. new CDialect(standard, IsLenient: false).Flags, .. Warnings, .. extent]);
    }

    // Under -Werror a warning is an error. What the linker says has no line, and is noted elsewhere.
    private static string[] Complaints(Outcome said) =>
    [
        .. CCompiler.Lines(said).Select(line => line.Replace(": warning: ", ": error: "))
            .Where(line => line.Split(": error: ") is [var place, _, ..] && int.TryParse(place.Split(':')[^1], out _)),
    ];
}
