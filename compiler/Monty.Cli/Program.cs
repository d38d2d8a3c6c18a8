using Monty.Cli;
using Monty.Runtime;

try
{
    return PlainCommandLine.TryRun(args, out int status) ? status : CommandLine.Run(args);
}
catch (OperationCanceledException)
{
    // Only a signal cancels, and it ends the process below.
    return Failure.Status;
}
catch (Exception exception) when (Failure.IsExpected(exception))
{
    int status = Failure.Report(exception, StandardStream.Error);
    if (StandardStream.Error.IsTerminal) Input.ExplainFailure(exception, args);
    return status;
}
finally
{
    Interruption.DieOfAnySignal();
}
