using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tester.Processes;

/// <summary>A command that cannot be trusted to end, to stop printing, or to take its children with it.</summary>
/// <param name="Command">The file, and its arguments.</param>
/// <param name="Mark">Finds the children that it leaves behind.</param>
internal sealed record ChildProcess(IReadOnlyList<string> Command, ProcessMark Mark)
{
    private const int NotExecutableFormat = 8;

    private static readonly TimeSpan PipeGrace = TimeSpan.FromMilliseconds(50);

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>Runs a compiler or the like, in the plain locale so that its messages can be recognised.</summary>
    public static Task<Outcome> RunTool(
        string[] command, CancellationToken cancellation, Dictionary<string, string>? variables = null)
    {
        var tool = new ChildProcess(command, new ProcessMark()) { Variables = variables ?? new() { ["LC_ALL"] = "C" } };
        return tool.Run(new(TimeSpan.FromMinutes(10), MaxBytes: 1 << 20, cancellation));
    }

    public async Task<Outcome> Run(Limits limits)
    {
        (TimeSpan timeout, int maxBytes, CancellationToken cancellation) = limits;
        long started = Time.GetTimestamp();
        using var deadline = new Deadline(timeout, Time, cancellation);
        using Process process = Start();
        process.StandardInput.Close();

        using var stopReading = new CancellationTokenSource();
        using CappedCapture output = new(maxBytes), error = new(maxBytes);
        Task reading = Task.WhenAll(Read(process.StandardOutput, output), Read(process.StandardError, error));

        await Task.WhenAny(process.WaitForExitAsync(stopReading.Token), deadline.Reached);
        bool wasEnded = !process.HasExited;
        if (wasEnded) EndTree(process);
        TimeSpan duration = Time.GetElapsedTime(started);

        // A pipe that stays open is held by a child that outlived the interpreter.
        await Task.WhenAny(reading, Task.Delay(PipeGrace, CancellationToken.None));
        if (wasEnded || !reading.IsCompleted) Mark.EndMarkedProcesses();
        using (var patience = new Deadline(timeout, Time, cancellation)) await Task.WhenAny(reading, patience.Reached);
        await stopReading.CancelAsync();
        await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();

        // How far it got on its other stream before it was ended is chance, so that stream is left out.
        Outcome outcome =
            output.HasOverflowed ? new(Text(output), "", -1, Ending.TooMuchOutput)
            : error.HasOverflowed ? new("", Text(error), -1, Ending.TooMuchOutput)
            : wasEnded ? new(Text(output), Text(error), -1, Ending.TimedOut)
            : new(Text(output), Text(error), process.ExitCode);
        return outcome with { Duration = duration };

        async Task Read(StreamReader reader, CappedCapture capture)
        {
            using Stream pipe = reader.BaseStream;
            byte[] buffer = new byte[8192];
            while (!capture.HasOverflowed && await pipe.ReadAsync(buffer, stopReading.Token) is > 0 and var count)
                capture.Write(buffer, 0, count);
            if (capture.HasOverflowed) deadline.EndNow();
        }
    }

    private static string Text(CappedCapture capture) => LosslessUtf8.Decode(capture.ToArray());

    public static void EndTree(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception exception) when (exception is AggregateException or Win32Exception)
        {
            // Part of the tree runs as someone else. The run goes on without it.
        }
    }

    public Process Start()
    {
        var start = new ProcessStartInfo(Command[0], Command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Mark.Apply(start);
        foreach ((string name, string value) in Variables) start.Environment[name] = value;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception) when (exception.NativeErrorCode == NotExecutableFormat && IsText(Command[0]))
        {
            // A shell runs a script that has no #! line itself.
            return (this with { Command = ["/bin/sh", .. Command] }).Start();
        }
        catch (Win32Exception exception)
        {
            throw new CannotStartException(Command[0], Marshal.GetPInvokeErrorMessage(exception.NativeErrorCode));
        }
    }

    private static bool IsText(string path) => !File.ReadLines(path).Take(1).Any(line => line.Contains('\0'));
}
