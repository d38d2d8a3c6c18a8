using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>
/// An interpreter given as a command line. Disposing it ends what it left running, and removes its files.
/// </summary>
internal sealed class CommandInterpreter : IInterpreter, IDisposable
{
    public const string NoCheckNote =
        "Memory was not checked. For that, run montyc test in the folder of the C files, with no command.";

    private const int MaxProbeBytes = 1 << 20;

    // Whatever the user's ASAN_OPTIONS say, so that the same command gets the same verdict from everyone.
    private static readonly string FindsLeaks = OperatingSystem.IsLinux() ? "detect_leaks=1" : "";

    private readonly ScratchFolder _scratch;
    private readonly ProcessMark _mark = new();
    private Valgrind? _valgrind;
    private SanitizerOptions _options = SanitizerOptions.ForCommand(FindsLeaks);
    private int _runCount;

    /// <exception cref="CannotStartException">The command or valgrind is not there.</exception>
    public CommandInterpreter(string[] command, bool needsValgrind = false, bool prefersMemory = false)
    {
        Command = [Executable.Resolve(command[0]), .. command[1..]];
        _valgrind = needsValgrind ? new Valgrind() : null;
        if (needsValgrind && Valgrind.IsStatic(Command[0])) (_valgrind, WhyUnchecked) = (null, Valgrind.StaticNote);
        _scratch = new ScratchFolder(prefersMemory);
    }

    public IReadOnlyList<string> Command { get; }

    public IReadOnlyList<string> Notes { get; private set; } = [];

    public string? WhyUnchecked { get; private set; } = NoCheckNote;

    public bool CanUseValgrind => _valgrind is not null;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>
    /// Asks any sanitizer for its list of options, which works through a script too, and adapts to it.
    /// </summary>
    /// <exception cref="CannotStartException">The sanitizer keeps the interpreter from running.</exception>
    public async Task LookForSanitizer(TimeSpan timeout, CancellationToken cancellation)
    {
        Outcome probe = Sanitizer.AddReports(await RunRaw(
            RunRequest.Probe,
            SanitizerOptions.ForCommand($"{FindsLeaks}:help=1"),
            process => process.Run(timeout, MaxProbeBytes, cancellation)));
        string said = probe.SanitizerLog + probe.Error;
        if (!said.Contains("Available flags for ", StringComparison.Ordinal)) return;

        if (_valgrind is not null) (_valgrind, Notes) = (null, [Valgrind.SanitizedNote]);
        WhyUnchecked = Sanitizer.PartialNote;
        if (said.Contains("LeakSanitizer has encountered a fatal error", StringComparison.Ordinal))
        {
            (_options, WhyUnchecked) = (SanitizerOptions.ForCommand("detect_leaks=0"), Sanitizer.NoLeaksNote);
        }
        else if (probe.Output == "" && Sanitizer.Complaints(probe) is [_, ..] complaints)
        {
            string cause = ResourceLimits.Obstacle is { } limit ? $", as {limit}" : "";
            throw new CannotStartException(Command[0], $"its sanitizer cannot run{cause}. It said:", complaints);
        }
    }

    public async Task<Outcome> Run(RunRequest request, TimeSpan timeout, int maxBytes, CancellationToken cancellation) =>
        Sanitizer.AddReports(await RunRaw(request, _options, process => process.Run(timeout, maxBytes, cancellation)));

    /// <summary>Writes the program's file, and has it run. It leaves any sanitizer's log unread.</summary>
    public async Task<Outcome> RunRaw(RunRequest request, SanitizerOptions options, Func<ChildProcess, Task<Outcome>> run)
    {
        // Only the folder's name tells one run from another, and the outcome hides that name.
        int number = Interlocked.Increment(ref _runCount);
        string folder = _scratch.PathOf($"{number}"), file = Path.Combine(folder, Oracle.FileName(request.Invocation));
        ScratchFolder.Change(() => Prepare(request, folder, file));

        string[] command = request.Invocation switch
        {
            Invocation.NoFile => [.. Command],
            Invocation.TwoFiles => [.. Command, file, file],
            _ => [.. Command, file],
        };
        Valgrind? valgrind = request.UsesValgrind ? _valgrind : null;
        if (valgrind is not null) command = valgrind.Wrap(command, folder, request.TracksOrigins);
        var process = new ChildProcess(command, _mark.Child(number))
        {
            Time = Time,
            Variables = options.LoggingIn(folder),
        };
        Outcome outcome = await run(process);
        if (valgrind is not null && outcome.Ending == Ending.Exited) outcome = Valgrind.AddLogs(outcome, folder);
        string log = outcome.SanitizerLog + SanitizerOptions.TakeLogs(folder);
        return Oracle.WithAlias(outcome, folder) with { SanitizerLog = log };
    }

    public void Dispose()
    {
        _mark.EndMarkedProcesses();
        _scratch.Dispose();
    }

    private static void Prepare(RunRequest request, string folder, string file)
    {
        Directory.CreateDirectory(request.Invocation == Invocation.Folder ? file : folder);
        if (request.Invocation is Invocation.Folder or Invocation.MissingFile) return;

        File.WriteAllBytes(file, LosslessUtf8.Encode(request.Program.Source));
        if (request.Invocation == Invocation.UnreadableFile && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(file, UnixFileMode.None);
    }
}
