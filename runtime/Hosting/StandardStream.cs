namespace Monty.Runtime;

/// <summary>
/// Standard output or error. On Unix it writes to the descriptor itself: <see cref="Console"/> is slow
/// to start and hides a closed pipe, and a <see cref="FileStream"/> keeps an offset of its own, which
/// overwrites output under <c>&gt; log 2&gt;&amp;1</c>.
/// </summary>
internal sealed class StandardStream(int descriptor, string name) : SequentialStream
{
    public static readonly StandardStream Output = new(1, "standard output");
    public static readonly StandardStream Error = new(2, "standard error");

    private bool _isKnownOpen;
    private Stream? _console;

    public bool IsTerminal => OperatingSystem.IsWindows() ? IsWindowsConsole() : Posix.IsTerminal(descriptor);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
        {
            WriteOnWindows(buffer);
            return;
        }

        _isKnownOpen = _isKnownOpen || Posix.IsInherited(descriptor);
        int error = _isKnownOpen ? Posix.WriteAll(descriptor, buffer) : Posix.BadDescriptor;
        if (error != 0) throw Describe(error);
    }

    private IOException Describe(int error) => error switch
    {
        Posix.BrokenPipe => new ClosedPipeException(),
        Posix.BadDescriptor => CannotWrite("it is closed"),
        _ => CannotWrite(Posix.Describe(error)),
    };

    private IOException CannotWrite(string reason) => new($"Can't write to {name}: {reason}");

    // The Windows paths are methods of their own, so that Unix never loads System.Console for them.
    private bool IsWindowsConsole() => !(this == Output ? Console.IsOutputRedirected : Console.IsErrorRedirected);

    private void WriteOnWindows(ReadOnlySpan<byte> buffer)
    {
        try
        {
            _console ??= this == Output ? Console.OpenStandardOutput() : Console.OpenStandardError();
            _console.Write(buffer);
        }
        catch (IOException exception)
        {
            throw CannotWrite(exception.Message);
        }
    }
}
