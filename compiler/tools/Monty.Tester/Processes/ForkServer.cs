using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tester.Processes;

/// <summary>
/// Runs an interpreter that was built with the harness by asking a started one to fork, as <c>server.c</c> describes.
/// There is one started process for each case that runs at once. They end with their <see cref="ProcessMark"/>.
/// </summary>
/// <param name="start">Starts one. What it prints beside its answers is a tool's log.</param>
/// <param name="sanitizerLog">Where a sanitizer logs, before the dot and the id of the process.</param>
internal sealed class ForkServer(ChildProcess start, string sanitizerLog)
{
    // SIGXFSZ, as a shell reports it.
    private const int FileTooLarge = Shell.SignalBase + 25;

    private readonly ConcurrentBag<Server> _idle = [];

    // So that a valgrind which does not start is not tried for each case.
    private Outcome? _failedStart;

    /// <summary>As <see cref="ChildProcess.Run"/>. What the interpreter prints is kept beside its log.</summary>
    public async Task<Outcome> Run(string[] command, string log, Limits limits)
    {
        if (_failedStart is not null) return _failedStart;

        Server server = _idle.TryTake(out Server? idle) ? idle : new(start.Start());
        string output = log + ".out", error = log + ".err";
        using var deadline = new Deadline(limits.Timeout, TimeProvider.System, limits.Cancellation);

        // A server that has been killed gives no answer in time either. Such a run is made again, on another.
        Task<Answer?> asking = Ask(server, [log, output, error, $"{limits.MaxBytes}", .. command]);
        if (await Task.WhenAny(asking, deadline.Reached) != asking || await asking is not var (status, child, said))
        {
            using (server.Process) ChildProcess.EndTree(server.Process);
            limits.Cancellation.ThrowIfCancellationRequested();
            return new Outcome(Text(output), Text(error), -1, Ending.TimedOut);
        }

        if (server.Preamble is null)
            return _failedStart = new("", await server.Process.StandardError.ReadToEndAsync(), -1) { ToolLog = said };

        _idle.Add(server);
        string toolLog = server.Preamble + said + Text($"{sanitizerLog}.{child}");
        var outcome = new Outcome(Text(output), Text(error), status) { ToolLog = toolLog };
        return status == FileTooLarge ? outcome with { Status = -1, Ending = Ending.TooMuchOutput } : outcome;
    }

    private static string Text(string path)
    {
        if (!File.Exists(path)) return "";

        string text = LosslessUtf8.Decode(File.ReadAllBytes(path));
        File.Delete(path);
        return text;
    }

    private static async Task<Answer?> ReadAnswer(Process server, StringBuilder said)
    {
        while (await server.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split(' ') is ["montyc:", var status, var child])
                return new(int.Parse(status, null), int.Parse(child, null), $"{said}");
            if (line != "") said.Append(line).Append('\n');
        }

        return null;
    }

    /// <returns>Null if the server is gone.</returns>
    private static async Task<Answer?> Ask(Server server, string[] request)
    {
        var said = new StringBuilder();
        server.Preamble ??= (await ReadAnswer(server.Process, said))?.Said;
        if (server.Preamble is null) return new(-1, 0, $"{said}");
        try
        {
            server.Process.StandardInput.BaseStream.Write(LosslessUtf8.Encode(string.Join('\0', request) + "\0\0"));
            return await ReadAnswer(server.Process, new());
        }
        catch (IOException)
        {
            return null;
        }
    }

    private sealed record Answer(int Status, int Child, string Said);

    private sealed record Server(Process Process)
    {
        /// <summary>What it printed before it was ready; null until then.</summary>
        public string? Preamble { get; set; }
    }
}
