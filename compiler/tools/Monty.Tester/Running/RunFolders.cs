using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>Gives each run a folder with its program. Disposing it ends what the runs left running.</summary>
internal sealed class RunFolders(bool prefersMemory = false) : IDisposable
{
    private int _runCount;

    public ScratchFolder Root { get; } = new(prefersMemory);

    public ProcessMark Mark { get; } = new();

    // Only the folder's name tells one run from another, and the outcome hides that name.
    public RunFolder Prepare(RunRequest request)
    {
        int number = Interlocked.Increment(ref _runCount);
        string folder = Root.PathOf($"{number}"), file = Path.Combine(folder, Oracle.FileName(request.Invocation));
        ScratchFolder.Change(() => Write(request, folder, file));
        string[] arguments =
            request.Invocation switch { Invocation.NoFile => [], Invocation.TwoFiles => [file, file], _ => [file] };
        return new(folder, arguments, Mark.Child(number));
    }

    public void Dispose()
    {
        Mark.EndMarkedProcesses();
        Root.Dispose();
    }

    private static void Write(RunRequest request, string folder, string file)
    {
        Directory.CreateDirectory(request.Invocation == Invocation.Folder ? file : folder);
        if (request.Invocation is Invocation.Folder or Invocation.MissingFile) return;

        File.WriteAllBytes(file, LosslessUtf8.Encode(request.Program.Source));
        if (request.Invocation == Invocation.UnreadableFile && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(file, UnixFileMode.None);
    }
}

/// <summary>The folder of one run, the arguments for the interpreter, and the mark for its processes.</summary>
internal sealed record RunFolder(string Path, string[] Arguments, ProcessMark Mark) : IDisposable
{
    public void Dispose() => ScratchFolder.Remove(Path);
}
