using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>The second build of an interpreter, which checks its memory.</summary>
/// <param name="Flags">The sanitizers that were seen to work. With none, there is no such build.</param>
/// <param name="Obstacle">Why there is none.</param>
internal sealed record SanitizedBuild(string[] Flags, string? Obstacle = null)
{
    // Best first. Static runtimes start sooner, and at a fixed address they do not clash with a kernel's
    // randomisation. Clang takes the second row, and an old gcc the last.
    private static readonly string[][] Choices =
    [
        ["-fsanitize=address,undefined", "-fno-pie", "-no-pie", "-static-libasan", "-static-libubsan"],
        ["-fsanitize=address,undefined", "-fno-pie", "-no-pie"],
        ["-fsanitize=address,undefined"],
        ["-fsanitize=address"],
    ];

    // Makes a variable that is never set go wrong in every run, and not by chance. It needs gcc 12, or clang.
    public const string FillsLocals = "-ftrivial-auto-var-init=pattern";

    public bool Exists => Flags is not [];

    /// <param name="compile">Builds with some flags.</param>
    /// <param name="whyNoStart">Tries what was built.</param>
    public static async Task<SanitizedBuild> Find(Func<string[], Task<Outcome>> compile, Func<Task<string?>> whyNoStart)
    {
        string reason = "";
        foreach (string[] flags in Choices.SelectMany(choice => new[] { [.. choice, FillsLocals], choice }))
        {
            if (await compile(flags) is { Status: not 0 } refused)
                reason = $"it cannot be built with AddressSanitizer ({CCompiler.Lines(refused)[0]})";
            else if (await whyNoStart() is { } said) reason = $"AddressSanitizer does not start here ({said})";
            else return new(flags);
        }

        return new([], ResourceLimits.Obstacle is { } limit ? $"AddressSanitizer cannot run, as {limit}" : reason);
    }
}
