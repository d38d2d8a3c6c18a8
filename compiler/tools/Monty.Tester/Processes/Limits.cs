namespace Monty.Tester.Processes;

/// <summary>What ends a run: its time, printing more than so many bytes on either stream, or an interruption.</summary>
internal sealed record Limits(TimeSpan Timeout, int MaxBytes, CancellationToken Cancellation);
