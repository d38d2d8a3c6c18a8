using Monty.Reporting;
using Monty.Tester.Watching;

namespace Monty.Tester.Processes;

internal enum Ending
{
    Exited,
    TimedOut,
    TooMuchOutput,
}

/// <summary>
/// What one run of an interpreter did. Its texts are carried losslessly, and are not yet safe to show.
/// </summary>
internal sealed record Outcome(string Output, string Error, int Status, Ending Ending = Ending.Exited)
{
    /// <summary>Whether a sanitizer ended it, so that its output and status are not its own.</summary>
    public bool IsCutShort { get; init; }

    /// <summary>What a sanitizer or valgrind wrote in its own log. It is no part of <see cref="Error"/>.</summary>
    public string ToolLog { get; init; } = "";

    /// <summary>What that tool said of itself, such as that it does not know an instruction.</summary>
    public string[] Remarks { get; init; } = [];

    /// <summary>What the harness saw, if the interpreter was built with it.</summary>
    public Observation? Seen { get; init; }

    /// <summary>The allocation that was made to fail, if one was.</summary>
    public CodePlace? FailedCall { get; init; }

    /// <summary>What a user would see of it.</summary>
    public (string Output, string Error, int Status) Visible => (Output, Error, Status);

    /// <summary>What valgrind or a sanitizer found, the most serious first.</summary>
    public IReadOnlyList<MemoryError> MemoryErrors { get; init; } = [];

    public MemoryError? FirstBadAccess => MemoryErrors.FirstOrDefault(error => error.Kind == MemoryErrorKind.BadAccess);

    /// <summary>A note on why the tool that ran may have missed something in this run.</summary>
    public string? WhyUnchecked { get; init; }

    public TimeSpan Duration { get; init; }

    /// <summary>The signal that killed it, or null.</summary>
    public string? Signal => Ending != Ending.Exited ? null : (Status - Shell.SignalBase) switch
    {
        4 => "SIGILL",
        5 => "SIGTRAP",
        6 => "SIGABRT",
        7 when OperatingSystem.IsLinux() => "SIGBUS",
        10 when OperatingSystem.IsMacOS() => "SIGBUS",
        8 => "SIGFPE",
        9 => "SIGKILL",
        11 => "SIGSEGV",
        13 => "SIGPIPE",
        15 => "SIGTERM",
        _ => Status == unchecked((int)0xC000_0005) ? "an access violation" : null,
    };
}
