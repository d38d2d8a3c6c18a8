using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Tracing;

/// <summary>One instruction as it ran.</summary>
/// <param name="Instruction">What ran.</param>
/// <param name="Before">The stack before it.</param>
/// <param name="After">The stack after it.</param>
/// <param name="Change">Which ends it touched.</param>
/// <param name="Output">What it printed, up to the tracer's limit. Always ASCII.</param>
/// <param name="IsOutputClipped">Whether it printed more.</param>
/// <param name="Error">The language's error line, if it failed.</param>
internal sealed record TraceStep(
    Instruction Instruction, StackSnapshot Before, StackSnapshot After, StackChange Change, byte[] Output,
    bool IsOutputClipped, string? Error)
{
    /// <summary>How many values it printed, from the top.</summary>
    public int PrintedCount { get; init; }

    /// <summary>The value that ended <c>pstr</c>, unless the stack's bottom did.</summary>
    public Cell? Stopper { get; init; }
}
