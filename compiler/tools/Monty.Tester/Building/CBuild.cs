using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>An interpreter built from C, in a folder of ours.</summary>
/// <param name="Files">The C files that it was built from.</param>
/// <param name="Plain">The build with no sanitizer. It has the harness, if that can be built in.</param>
/// <param name="Sanitized">The build with sanitizers, or null if there is none.</param>
/// <param name="Course">What the course's line makes of it.</param>
/// <param name="Notes">What the user should know of the build.</param>
internal sealed record CBuild(
    IReadOnlyList<string> Files, string Plain, string? Sanitized, CourseVerdict Course, IReadOnlyList<string> Notes)
{
    public const string ProgramName = "monty.exe";

    /// <summary>The compiler, with the flags that the user too needs to build these files.</summary>
    public IReadOnlyList<string> Compiler { get; init; } = [];

    public IReadOnlyList<string> SanitizerFlags { get; init; } = [];

    /// <summary>The build that the user would get, with nothing of ours in it. Null if that is the plain one.</summary>
    public string? Own { get; init; }

    public bool HasHarness => Own is not null;

    public NodeFields? Links { get; init; }

    /// <summary>Each build has a folder of its own and the same name, since an interpreter may print its name.</summary>
    public static string ProgramIn(ScratchFolder folder, string build)
    {
        ScratchFolder.Change(() => Directory.CreateDirectory(folder.PathOf(build)));
        return Path.Combine(folder.PathOf(build), ProgramName);
    }
}
