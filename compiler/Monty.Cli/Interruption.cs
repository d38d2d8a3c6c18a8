using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Monty.Reporting;

namespace Monty.Cli;

/// <summary>
/// A closed terminal, Ctrl-C and <c>kill</c> as a token. Signals belong to the process, so the libraries never handle
/// them.
/// </summary>
internal static class Interruption
{
    // SIGXFSZ.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    // Far longer than it takes to end the children and remove the temporary folders.
    private static readonly TimeSpan TimeToUnwind = TimeSpan.FromSeconds(3);

    private static readonly CancellationTokenSource Source = new();
    private static readonly ManualResetEventSlim Unwound = new();
    private static readonly Lock Cancelling = new();

    // A registration that is collected stops working.
    private static readonly List<PosixSignalRegistration> Registrations = [];

    private static int _signalNumber;

    /// <summary>
    /// Called when the command has ended. If a signal came, the process must die of it: a shell goes on with its loop
    /// after a command that exits, even with 130.
    /// </summary>
    public static void DieOfAnySignal()
    {
        if (!Source.IsCancellationRequested) return;

        Unwound.Set();
        Thread.Sleep(TimeToUnwind);

        // The first process of a container cannot die of a signal.
        Environment.Exit(Shell.SignalBase + _signalNumber);
    }

    /// <param name="unwinds">
    /// Whether the command gets some time to end itself. The signal ends it after that, and after the token's callbacks.
    /// </param>
    public static CancellationToken Watch(bool unwinds = false)
    {
        try
        {
            // First alone, as a registration whose making fails would end the process when it is collected.
            RuntimeHelpers.RunClassConstructor(typeof(PosixSignalRegistration).TypeHandle);
            Register(PosixSignal.SIGHUP, number: 1, unwinds);
            Register(PosixSignal.SIGINT, number: 2, unwinds);
            Register(PosixSignal.SIGTERM, number: 15, unwinds);
            if (!OperatingSystem.IsWindows()) SurviveLimitOnFileSize();
        }
        catch (TypeInitializationException)
        {
            // The system has no thread to spare for signals, so one will simply end the process.
        }

        return Source.Token;
    }

    // The write then fails as any other may, so it gets a message and leaves no temporary file.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SurviveLimitOnFileSize() =>
        Registrations.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));

    // Not inlined, as .NET may then start the thread for signals outside the try.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Register(PosixSignal signal, int number, bool unwinds) =>
        Registrations.Add(PosixSignalRegistration.Create(signal, _ =>
        {
            _signalNumber = number;

            // A terminal that closes sends SIGHUP twice. The second must not end the process while the first cleans up.
            lock (Cancelling) Source.Cancel();

            // If the process is still here then, it waits for something that no token ends, such as a full pipe.
            if (unwinds) Unwound.Wait(TimeToUnwind);
        }));
}
