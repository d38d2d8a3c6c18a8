namespace Monty.Runtime;

/// <summary>A whole Monty program, compiled or interpreted.</summary>
internal delegate void ProgramBody(Machine machine);

/// <summary>Runs a program, and turns the way it ended into an exit status.</summary>
internal static class Host
{
    public static int RunOnConsole(ProgramBody body) => Run(StandardStream.Output, StandardStream.Error, body);

    public static int Run(Stream output, Stream error, ProgramBody body)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(error);
        try
        {
            Execute(output, body);
            return 0;
        }
        catch (Exception exception) when (Failure.IsExpected(exception))
        {
            return Failure.Report(exception, error);
        }
    }

    /// <summary>Runs a program and lets its failure through, after all its output has been written.</summary>
    public static void Execute(Stream output, ProgramBody body)
    {
        var buffer = new OutputBuffer(output);
        try
        {
            body(new Machine(new Printer(buffer)));
        }
        finally
        {
            buffer.Flush();
            output.Flush();
        }
    }
}
