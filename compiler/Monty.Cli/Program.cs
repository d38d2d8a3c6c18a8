using Monty.Cli;
using Monty.Runtime;

try
{
    return PlainCommandLine.TryRun(args, out int status) ? status : CommandLine.Run(args);
}
catch (OperationCanceledException)
{
    return Interruption.Status;
}
catch (Exception exception) when (Failure.IsExpected(exception))
{
    int status = Failure.Report(exception, StandardStream.Error);
    if (StandardStream.Error.IsTerminal) Input.ExplainFailure(exception, args);
    return status;
}
