using Monty.Conformance.Cases;
using Monty.Runtime;

namespace Monty.Conformance.Running;

/// <summary>An interpreter given as a command line. Disposing it ends what it left running, and removes its files.</summary>
internal sealed class CommandInterpreter : IInterpreter, IDisposable
{
    private readonly string[] _command;
    private readonly Valgrind? _valgrind;
    private readonly ScratchFolder _folder;
    private readonly ProcessMark _mark = new();
    private int _runCount;

    /// <exception cref="CannotStartException">The command or valgrind is not there.</exception>
    public CommandInterpreter(string[] command, bool needsValgrind = false)
    {
        _command = [Executable.Resolve(command[0]), .. command[1..]];
        _valgrind = needsValgrind ? new Valgrind() : null;
        _folder = new ScratchFolder();
    }

    public async Task<Outcome> Run(Case test, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        int number = Interlocked.Increment(ref _runCount);
        string file = _folder.PathOf(Oracle.BadFileName(test.Invocation) ?? $"{number}.m"), log = _folder.PathOf($"{number}.xml");
        ScratchFolder.Change(() => Prepare(test, file));

        string[] command = test.Invocation switch
        {
            Invocation.NoFile => _command,
            Invocation.TwoFiles => [.. _command, file, file],
            _ => [.. _command, file],
        };
        Valgrind? valgrind = test.ChecksMemory ? _valgrind : null;
        Outcome outcome = await ChildProcess.Run(valgrind?.Wrap(command, log) ?? command, _mark.Child(number), timeout, maxBytes, cancellation);
        if (valgrind is not null && outcome.Ending == Ending.Exited) outcome = Valgrind.AddLog(outcome, log);
        return outcome with
        {
            Output = outcome.Output.Replace(_folder.FullName, Oracle.FolderAlias, StringComparison.Ordinal),
            Error = outcome.Error.Replace(_folder.FullName, Oracle.FolderAlias, StringComparison.Ordinal),
        };
    }

    public void Dispose()
    {
        _mark.EndMarkedProcesses();
        _folder.Dispose();
    }

    private void Prepare(Case test, string file)
    {
        // Made again each time, in case the interpreter removed it.
        Directory.CreateDirectory(test.Invocation == Invocation.Folder ? file : _folder.FullName);
        if (test.Invocation is Invocation.Folder or Invocation.MissingFile || File.Exists(file)) return;

        File.WriteAllBytes(file, LosslessUtf8.Encode(test.Source));
        if (test.Invocation == Invocation.UnreadableFile && !OperatingSystem.IsWindows()) File.SetUnixFileMode(file, UnixFileMode.None);
    }
}
