using Monty.Cli;
using Monty.Runtime;

try
{
    // Setting up the command-line parser takes longer than most programs run.
    return ProgramRunner.TryRunPlainly(args, out int status) ? status : CommandLine.Run(args);
}
catch (Exception exception) when (Failure.IsExpected(exception))
{
    return Failure.Report(exception, StandardStream.Error);
}
