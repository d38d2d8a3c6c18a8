namespace Monty.Runtime;

/// <summary>The reader of the output has gone, as <c>head</c> does once it has enough.</summary>
internal sealed class ClosedPipeException() : IOException("The pipe is closed.");
