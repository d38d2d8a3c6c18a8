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
    private static readonly CancellationTokenSource Source = new();
    private static readonly Lock Cancelling = new();

    // A registration that is collected stops working.
    private static readonly List<PosixSignalRegistration> Registrations = [];

    /// <summary>What a shell reports for the signal that came.</summary>
    public static int Status { get; private set; }

    /// <param name="unwinds">
    /// Whether the command ends itself. Otherwise the signal does, after the token's callbacks.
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
        }
        catch (TypeInitializationException)
        {
            // The system has no thread to spare for signals, so one will simply end the process.
        }

        return Source.Token;
    }

    // Not inlined, as .NET may then start the thread for signals outside the try.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Register(PosixSignal signal, int number, bool unwinds) =>
        Registrations.Add(PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = unwinds;
            Status = Shell.SignalBase + number;

            // A terminal that closes sends SIGHUP twice. The second must not end the process while the first cleans up.
            lock (Cancelling) Source.Cancel();
        }));
}
