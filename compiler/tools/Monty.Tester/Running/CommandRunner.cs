using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>Runs a command in a new process for each case, and reads what any sanitizer in it says.</summary>
internal sealed record CommandRunner(string[] Command, RunFolders Folders) : IRunner
{
    public SanitizerOptions Options { get; init; } = SanitizerOptions.ForCommand();

    public Valgrind? Valgrind { get; init; }

    public bool IsUnderValgrind => Valgrind is not null;

    /// <summary>For a build of ours. It may print its own path, which differs from build to build.</summary>
    public bool HidesItsFolder { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public async Task<Outcome> Run(RunRequest request, Limits limits)
    {
        using RunFolder run = Folders.Prepare(request);
        string[] line = [.. Valgrind?.BeforeCommand(run.Path) ?? [], .. Command, .. run.Arguments];
        var process = new ChildProcess(line, run.Mark) { Time = Time, Variables = Options.LoggingIn(run.Path) };
        Outcome outcome = Oracle.WithAlias(await process.Run(limits), run.Path);
        if (HidesItsFolder) outcome = Oracle.WithAlias(outcome, Path.GetDirectoryName(Command[0])!);
        return Valgrind is null
            ? Sanitizer.AddReports(outcome with { ToolLog = SanitizerOptions.ReadLogs(run.Path) })
            : ValgrindLog.AddReports(outcome, run.Path, named: place => place);
    }
}
