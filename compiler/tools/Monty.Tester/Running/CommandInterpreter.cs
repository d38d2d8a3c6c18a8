using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Runtime;

namespace Monty.Tester.Running;

/// <summary>
/// An interpreter given as a command line. Disposing it ends what it left running, and removes its files.
/// </summary>
internal sealed class CommandInterpreter : IInterpreter, IDisposable
{
    private readonly Valgrind? _valgrind;
    private readonly ScratchFolder _scratch;
    private readonly ProcessMark _mark = new();
    private int _runCount;

    /// <exception cref="CannotStartException">The command or valgrind is not there.</exception>
    public CommandInterpreter(string[] command, bool needsValgrind = false)
    {
        Command = [Executable.Resolve(command[0]), .. command[1..]];
        _valgrind = needsValgrind ? new Valgrind() : null;
        _scratch = new ScratchFolder();
    }

    public IReadOnlyList<string> Command { get; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public async Task<Outcome> Run(Case test, TimeSpan timeout, int maxBytes, CancellationToken cancellation) =>
        Sanitizer.AddReports(await RunUnread(test, variables: null, timeout, maxBytes, cancellation));

    /// <summary>Leaves any sanitizer's report in standard error.</summary>
    public async Task<Outcome> RunUnread(
        Case test,
        Dictionary<string, string>? variables,
        TimeSpan timeout,
        int maxBytes,
        CancellationToken cancellation)
    {
        // Only the folder's name tells one run from another, and the outcome hides that name.
        int number = Interlocked.Increment(ref _runCount);
        string folder = _scratch.PathOf($"{number}"), file = Path.Combine(folder, Oracle.FileName(test.Invocation));
        ScratchFolder.Change(() => Prepare(test, folder, file));

        string[] command = test.Invocation switch
        {
            Invocation.NoFile => [.. Command],
            Invocation.TwoFiles => [.. Command, file, file],
            _ => [.. Command, file],
        };
        Valgrind? valgrind = test.ChecksMemory ? _valgrind : null;
        var process = new ChildProcess(valgrind?.Wrap(command, folder) ?? command, _mark.Child(number))
        {
            Time = Time,
            Variables = variables,
        };
        Outcome outcome = await process.Run(timeout, maxBytes, cancellation);
        if (valgrind is not null && outcome.Ending == Ending.Exited) outcome = Valgrind.AddLogs(outcome, folder);
        return outcome with
        {
            Output = outcome.Output.Replace(folder, Oracle.FolderAlias, StringComparison.Ordinal),
            Error = outcome.Error.Replace(folder, Oracle.FolderAlias, StringComparison.Ordinal),
        };
    }

    public void Dispose()
    {
        _mark.EndMarkedProcesses();
        _scratch.Dispose();
    }

    private static void Prepare(Case test, string folder, string file)
    {
        Directory.CreateDirectory(test.Invocation == Invocation.Folder ? file : folder);
        if (test.Invocation is Invocation.Folder or Invocation.MissingFile) return;

        File.WriteAllBytes(file, LosslessUtf8.Encode(test.Source));
        if (test.Invocation == Invocation.UnreadableFile && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(file, UnixFileMode.None);
    }
}
