namespace Monty.Tester.Building;

/// <summary>An interpreter built from C, in a folder of ours.</summary>
/// <param name="Files">The C files that it was built from.</param>
/// <param name="Plain">The build that behaves as the user's own does.</param>
/// <param name="Sanitized">The build with sanitizers, or null if there is none.</param>
/// <param name="Course">What the course's line makes of it.</param>
/// <param name="Notes">What the user should know of the build.</param>
internal sealed record CBuild(
    IReadOnlyList<string> Files, string Plain, string? Sanitized, CourseVerdict Course, IReadOnlyList<string> Notes)
{
    /// <summary>The compiler, with the flags that the user too needs to build these files.</summary>
    public IReadOnlyList<string> Compiler { get; init; } = [];

    public IReadOnlyList<string> SanitizerFlags { get; init; } = [];

    public bool HasHarness { get; init; }

    /// <inheritdoc cref="SanitizedBuild.FindsLeaks"/>
    public bool FindsLeaks { get; init; }
}
