using Monty.Cli;
using Monty.Runtime;

try
{
    return PlainCommandLine.TryRun(args, out int status) ? status : CommandLine.Run(args);
}
catch (Exception exception) when (Failure.IsExpected(exception))
{
    return Failure.Report(exception, StandardStream.Error);
}
