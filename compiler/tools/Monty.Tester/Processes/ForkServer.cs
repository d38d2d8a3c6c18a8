using System.Collections.Concurrent;
using System.Diagnostics;
using Monty.Runtime;

namespace Monty.Tester.Processes;

/// <summary>
/// Runs an interpreter that was built with the harness by asking a started one to fork, as <c>server.c</c> describes.
/// There is one started process for each case that runs at once.
/// </summary>
internal sealed class ForkServer(string program, Dictionary<string, string> variables) : IDisposable
{
    // SIGXFSZ, as a shell reports it.
    private const int FileTooLarge = 128 + 25;

    private readonly ConcurrentBag<Process> _idle = [];
    private readonly ProcessMark _mark = new();

    /// <summary>As <see cref="ChildProcess.Run"/>. What the interpreter prints is kept beside its log.</summary>
    /// <returns>
    /// Null if the server has ended, as when the system lets it fork no more. That is no fault of the case.
    /// </returns>
    public async Task<Outcome?> Run(
        string[] command, string log, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        Process server = _idle.TryTake(out Process? idle) ? idle : Start();
        string output = log + ".out", error = log + ".err";
        long started = Stopwatch.GetTimestamp();
        using var deadline = new Deadline(timeout, TimeProvider.System, cancellation);

        Task<int?> asking = Ask(server, [log, output, error, $"{maxBytes}", .. command]);
        bool isInTime = await Task.WhenAny(asking, deadline.Reached) == asking;
        if (!isInTime || await asking is not { } status)
        {
            End(server);
            cancellation.ThrowIfCancellationRequested();
            return isInTime ? null : new Outcome(Text(output), Text(error), -1, Ending.TimedOut);
        }

        _idle.Add(server);
        var outcome = new Outcome(Text(output), Text(error), status) { Duration = Stopwatch.GetElapsedTime(started) };
        return status == FileTooLarge ? outcome with { Status = -1, Ending = Ending.TooMuchOutput } : outcome;
    }

    public void Dispose()
    {
        foreach (Process server in _idle) End(server);
        _mark.EndMarkedProcesses();
    }

    /// <returns>The status of the run, or null if the server is gone.</returns>
    private static async Task<int?> Ask(Process server, string[] request)
    {
        try
        {
            server.StandardInput.BaseStream.Write(LosslessUtf8.Encode(string.Join('\0', request) + "\0\0"));
            return int.TryParse(await server.StandardOutput.ReadLineAsync(), out int status) ? status : null;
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

    private static void End(Process server)
    {
        using (server) ChildProcess.EndTree(server);
    }

    private Process Start()
    {
        Dictionary<string, string> serving = new(variables) { ["MONTYC_SERVE"] = "1" };
        return new ChildProcess([program], _mark) { Variables = serving }.Start();
    }
}
