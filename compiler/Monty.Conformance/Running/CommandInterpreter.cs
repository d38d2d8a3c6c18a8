using Monty.Conformance.Cases;
using Monty.Runtime;

namespace Monty.Conformance.Running;

/// <summary>An interpreter given as a command line. Its programs live in a temporary folder, which disposing removes.</summary>
internal sealed class CommandInterpreter : IInterpreter, IDisposable
{
    private readonly string[] _command;
    private readonly Valgrind? _valgrind;
    private readonly DirectoryInfo _folder;
    private readonly ProcessMark _mark = new();
    private int _runCount;

    /// <exception cref="CannotStartException">The command or valgrind is not there.</exception>
    public CommandInterpreter(string[] command, bool needsValgrind = false)
    {
        _command = [Executable.Resolve(command[0]), .. command[1..]];
        _valgrind = needsValgrind ? new Valgrind() : null;
        _folder = Directory.CreateTempSubdirectory("montyc-test-");
    }

    public async Task<Outcome> Run(Case test, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        // Made again each time, in case the interpreter removed it.
        _folder.Create();
        int number = Interlocked.Increment(ref _runCount);
        string program = Path.Combine(_folder.FullName, $"{number}.m"), log = Path.ChangeExtension(program, "xml");
        File.WriteAllBytes(program, LosslessUtf8.Encode(test.Source));

        string[] command = [.. _command, .. Arguments(test.Invocation, program)];
        Valgrind? valgrind = test.ChecksMemory ? _valgrind : null;
        Outcome outcome = await ChildProcess.Run(valgrind?.Wrap(command, log) ?? command, _mark.Child(number), timeout, maxBytes, cancellation);
        return outcome with
        {
            Output = outcome.Output.Replace(_folder.FullName, Oracle.FolderAlias, StringComparison.Ordinal),
            Error = outcome.Error.Replace(_folder.FullName, Oracle.FolderAlias, StringComparison.Ordinal),
            MemoryErrors = valgrind is null || outcome.Ending != Ending.Exited ? [] : Valgrind.ReadLog(log, outcome.Error),
        };
    }

    public void Dispose()
    {
        _mark.EndMarkedProcesses();
        try
        {
            _folder.Delete(recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The interpreter removed or locked it. That must not cost the user the report.
        }
    }

    private string[] Arguments(Invocation invocation, string program)
    {
        string badFile = Path.Combine(_folder.FullName, Oracle.BadFileName(invocation));
        if (invocation == Invocation.Folder) Directory.CreateDirectory(badFile);
        if (invocation == Invocation.UnreadableFile && !OperatingSystem.IsWindows())
        {
            File.Move(program, badFile, overwrite: true);
            File.SetUnixFileMode(badFile, UnixFileMode.None);
        }

        return invocation switch
        {
            Invocation.Program => [program],
            Invocation.NoFile => [],
            Invocation.TwoFiles => [program, program],
            _ => [badFile],
        };
    }
}
