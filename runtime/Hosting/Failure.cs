namespace Monty.Runtime;

/// <summary>The ways a process can fail: each has one line for standard error, and a status.</summary>
internal static class Failure
{
    public const int Status = 1;
    public const string Usage = "USAGE: monty file";

    // What a shell reports for a C program that SIGPIPE ended.
    private const int ClosedPipeStatus = 141;

    public static string CannotOpen(string path) => $"Can't open file {path}";

    public static bool IsExpected(Exception exception) =>
        exception is MontyFault or IOException or UnauthorizedAccessException || IsOutOfMemory(exception);

    /// <returns>The exit status.</returns>
    public static int Report(Exception exception, Stream error) => exception switch
    {
        ClosedPipeException => ClosedPipeStatus,
        MontyFault fault => Report(fault.ErrorLine, error),
        _ when IsOutOfMemory(exception) => ReportOutOfMemory(error),
        _ => Report($"Error: {exception.Message}", error),
    };

    /// <returns>The exit status.</returns>
    public static int Report(string line, Stream error)
    {
        Messages.WriteLine(line, error);
        return Status;
    }

    // A type initialiser wraps what it throws.
    private static bool IsOutOfMemory(Exception exception) => exception.GetBaseException() is OutOfMemoryException;

    // A ready-made line, because there may be no memory to make one.
    private static int ReportOutOfMemory(Stream error)
    {
        Messages.Write("Error: malloc failed\n"u8, error);
        return Status;
    }
}
