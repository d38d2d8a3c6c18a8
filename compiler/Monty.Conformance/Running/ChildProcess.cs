using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Monty.Compiler.Analysis;
using Monty.Runtime;

namespace Monty.Conformance.Running;

/// <summary>Runs one command that cannot be trusted to end, to stop printing, or to take its children with it.</summary>
internal static class ChildProcess
{
    private static readonly TimeSpan PipeGrace = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LastPipeGrace = TimeSpan.FromSeconds(2);

    public static async Task<Outcome> Run(string[] command, ProcessMark mark, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        using Process process = Start(command, mark);
        process.StandardInput.Close();

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeout);
        using var stopReading = new CancellationTokenSource();
        using CappedCapture output = new(maxBytes), error = new(maxBytes);
        using Stream outputPipe = process.StandardOutput.BaseStream, errorPipe = process.StandardError.BaseStream;
        Task reading = Task.WhenAll(Read(outputPipe, output, deadline, stopReading.Token), Read(errorPipe, error, deadline, stopReading.Token));

        await process.WaitForExitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        bool wasEnded = !process.HasExited;
        if (wasEnded) EndTree(process);
        TimeSpan duration = Stopwatch.GetElapsedTime(started);

        // A pipe that stays open is held by a child that outlived the interpreter.
        await reading.WaitAsync(PipeGrace, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (wasEnded || !reading.IsCompleted) mark.EndMarkedProcesses();
        stopReading.CancelAfter(LastPipeGrace);
        await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        cancellation.ThrowIfCancellationRequested();
        Ending ending = output.HasOverflowed || error.HasOverflowed ? Ending.TooMuchOutput : wasEnded ? Ending.TimedOut : Ending.Exited;
        return new Outcome(LosslessUtf8.Decode(output.ToArray()), LosslessUtf8.Decode(error.ToArray()), wasEnded ? -1 : process.ExitCode, ending)
        {
            Duration = duration,
        };
    }

    private static Process Start(string[] command, ProcessMark mark)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        mark.Apply(start);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new CannotStartException(command[0], Marshal.GetPInvokeErrorMessage(exception.NativeErrorCode));
        }
    }

    private static async Task Read(Stream pipe, CappedCapture capture, CancellationTokenSource deadline, CancellationToken stop)
    {
        byte[] buffer = new byte[8192];
        while (!capture.HasOverflowed && await pipe.ReadAsync(buffer, stop) is > 0 and var count) capture.Write(buffer, 0, count);
        if (capture.HasOverflowed) await deadline.CancelAsync();
    }

    private static void EndTree(Process process)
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
}
