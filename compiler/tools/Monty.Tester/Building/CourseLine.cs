using Monty.Compiler.Diagnostics;
using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>What the course's line makes of some code.</summary>
/// <param name="Accepts">Whether it compiles and links with no warning.</param>
/// <param name="AcceptsAsC89">The same, with <c>-std=c89</c>.</param>
/// <param name="Note">Which lines would refuse the code, and why.</param>
internal sealed record CourseVerdict(bool Accepts, bool AcceptsAsC89, string? Note = null)
{
    /// <summary>The file that the line builds if warnings are allowed, or null if it cannot.</summary>
    public string? Program { get; init; }
}

/// <summary>The line that the course compiles with. Some versions of the course add an old standard to it.</summary>
/// <param name="compiler">The user's compiler.</param>
/// <param name="folder">Takes what is built.</param>
/// <param name="sources">The C files.</param>
internal sealed class CourseLine(CCompiler compiler, ScratchFolder folder, CSources sources)
{
    private const int MaxReasons = 3;

    // Without -Werror, which would stop at the first file.
    private static readonly string[] Warnings = ["-Wall", "-Wextra", "-pedantic"];

    /// <summary>Why the line cannot build an interpreter whose files are not just those of <c>*.c</c>.</summary>
    public static string NoteOnOtherFiles(IReadOnlyList<string> needed, IReadOnlyList<string> taken)
    {
        List<string> missed = [.. needed.Except(taken)];
        return "The course's line does not build this: its *.c " + (missed is []
            ? $"also takes {Wording.List([.. taken.Except(needed)])}."
            : $"looks in no subfolder, and so misses {Wording.List(missed)}.");
    }

    public async Task<CourseVerdict> Ask()
    {
        Outcome plain = await Compile(null, isWhole: true);

        // Some warnings need a whole compile. If the plain line has none, the others have none of those either.
        string[] byPlain = Complaints(plain), byC89 = Complaints(await Compile("c89", isWhole: false));
        Outcome asC89 = byPlain is not [] && byC89 is [] ? await Compile("c89", isWhole: true) : plain;
        if (byC89 is []) byC89 = Complaints(asC89);

        // What only the linker refuses, such as a global that is defined twice, shows in the status alone.
        bool Accepts(string[] complaints, Outcome built) =>
            complaints is [] && built.Status == 0 && !sources.IsAllInSubfolders;
        var verdict = new CourseVerdict(Accepts(byPlain, plain), Accepts(byC89, asC89))
        {
            Program = plain.Status == 0 ? ProgramFor(standard: null) : null,
        };
        string? when = (byPlain, byC89) switch
        {
            ([], []) => null,
            ([], _) when Complaints(await Compile("gnu89", isWhole: false)) is [] => "if it has -std=c89",
            ([], _) => "if it has -std=c89 or -std=gnu89",
            (_, []) => "unless it has -std=c89",
            _ => "with or without -std=c89",
        };
        if (when is null) return verdict;

        string[] reasons = [.. byPlain.Union(byC89)];
        string more = reasons.Length > MaxReasons ? $"\nand {reasons.Length - MaxReasons} more" : "";
        string refusal = $"With the course's line, -Wall -Werror -Wextra -pedantic, "
            + $"your {await compiler.Version()} will refuse this, {when}:\n";
        return verdict with { Note = refusal + string.Join('\n', reasons.Take(MaxReasons)) + more };
    }

    private string ProgramFor(string? standard) => CBuild.ProgramIn(folder, $"course{standard}");

    private Task<Outcome> Compile(string? standard, bool isWhole)
    {
        string[] extent = isWhole ? ["-o", ProgramFor(standard)] : ["-fsyntax-only"];
        string[] dialect = new CDialect(standard, IsLenient: false).Flags;
        return compiler.Run([.. sources.CourseFlags, .. sources.CourseFiles, .. dialect, .. Warnings, .. extent]);
    }

    // Under -Werror a warning is an error. What the linker says has no line, and is noted elsewhere.
    private static string[] Complaints(Outcome said) =>
    [
        .. CCompiler.Lines(said).Select(line => line.Replace(": warning: ", ": error: ").Replace(": fatal ", ": "))
            .Where(line => line.Split(": error: ") is [var place, _, ..] && int.TryParse(place.Split(':')[^1], out _)),
    ];
}
