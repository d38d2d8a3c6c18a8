using System.Collections.Concurrent;
using System.Diagnostics;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tester.Processes;

/// <summary>
/// Runs an interpreter that was built with the harness by asking a started one to fork, as <c>server.c</c> describes.
/// There is one started process for each case that runs at once.
/// </summary>
/// <param name="program">The interpreter.</param>
/// <param name="variablesFor">
/// Its environment, given a path. A sanitizer must log to that path, followed by a dot and the id of the process.
/// </param>
internal sealed class ForkServer(string program, Func<string, Dictionary<string, string>> variablesFor) : IDisposable
{
    // SIGXFSZ, as a shell reports it.
    private const int FileTooLarge = Shell.SignalBase + 25;

    private readonly ConcurrentBag<Server> _idle = [];
    private readonly ProcessMark _mark = new();

    /// <summary>As <see cref="ChildProcess.Run"/>. What the interpreter prints is kept beside its log.</summary>
    /// <returns>
    /// Null if the server has ended, as when the system lets it fork no more. That is no fault of the case.
    /// </returns>
    public async Task<Outcome?> Run(
        string[] command, string log, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        Server server = _idle.TryTake(out Server? idle) ? idle : Start(sanitizerLog: log + ".sanitizer");
        string output = log + ".out", error = log + ".err";
        long started = Stopwatch.GetTimestamp();
        using var deadline = new Deadline(timeout, TimeProvider.System, cancellation);

        Task<(int, int)?> asking = Ask(server.Process, [log, output, error, $"{maxBytes}", .. command]);
        bool isInTime = await Task.WhenAny(asking, deadline.Reached) == asking;
        if (!isInTime || await asking is not var (status, child))
        {
            using (server.Process) ChildProcess.EndTree(server.Process);
            cancellation.ThrowIfCancellationRequested();
            return isInTime ? null : new Outcome(Text(output), Text(error), -1, Ending.TimedOut);
        }

        _idle.Add(server);
        var outcome = new Outcome(Text(output), Text(error), status)
        {
            SanitizerLog = Text($"{server.SanitizerLog}.{child}"),
            Duration = Stopwatch.GetElapsedTime(started),
        };
        return status == FileTooLarge ? outcome with { Status = -1, Ending = Ending.TooMuchOutput } : outcome;
    }

    public void Dispose()
    {
        // An idle server has no child, and looking for one would read the status of every process on the machine.
        foreach (Server server in _idle)
        {
            using (server.Process) server.Process.Kill();
        }

        _mark.EndMarkedProcesses();
    }

    /// <returns>The status of the run and the id of its process, or null if the server is gone.</returns>
    private static async Task<(int Status, int Child)?> Ask(Process server, string[] request)
    {
        try
        {
            server.StandardInput.BaseStream.Write(LosslessUtf8.Encode(string.Join('\0', request) + "\0\0"));
            return (await server.StandardOutput.ReadLineAsync())?.Split(' ') is [var first, var second]
                && int.TryParse(first, out int status) && int.TryParse(second, out int child) ? (status, child) : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private static string Text(string path)
    {
        if (!File.Exists(path)) return "";

        string text = LosslessUtf8.Decode(File.ReadAllBytes(path));
        File.Delete(path);
        return text;
    }

    private Server Start(string sanitizerLog)
    {
        Dictionary<string, string> serving = new(variablesFor(sanitizerLog)) { ["MONTYC_SERVE"] = "1" };
        return new(new ChildProcess([program], _mark) { Variables = serving }.Start(), sanitizerLog);
    }

    private sealed record Server(Process Process, string SanitizerLog);
}
