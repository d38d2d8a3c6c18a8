using System.Text;
using Monty.Runtime;

namespace Monty.Reporting;

/// <summary>Standard output or error as a place for text, which may be a terminal.</summary>
internal sealed class Terminal(StandardStream stream)
{
    private const int DefaultWidth = 80;

    public static readonly Terminal Output = new(StandardStream.Output);
    public static readonly Terminal Error = new(StandardStream.Error);

    public bool HasColour =>
        stream.IsTerminal
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>The terminal's columns; otherwise what COLUMNS says; otherwise 80.</summary>
    public int Width =>
        stream.IsTerminal && Console.WindowWidth > 0 ? Console.WindowWidth
        : int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) && columns > 0 ? columns
        : DefaultWidth;

    /// <summary>UTF-8 with LF, whatever the platform. Disposing it flushes it.</summary>
    public TextWriter OpenWriter() =>
        new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            bufferSize: 16 * 1024,
            leaveOpen: true)
        { NewLine = "\n" };
}
