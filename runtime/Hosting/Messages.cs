namespace Monty.Runtime;

/// <summary>Lines for standard error, whether they tell of a failure or not.</summary>
internal static class Messages
{
    public static void WriteLine(string line, Stream error)
    {
        // The line may quote the source: a terminal must show that text, not obey it.
        if (error is StandardStream { IsTerminal: true }) line = Printable.Escape(line);
        Write(LosslessUtf8.Encode(line + "\n"), error);
    }

    public static void Write(ReadOnlySpan<byte> text, Stream error)
    {
        try
        {
            error.Write(text);
            error.Flush();
        }
        catch (IOException)
        {
            // There is nowhere left to say it. If it was a failure, the status still does.
        }
    }
}
