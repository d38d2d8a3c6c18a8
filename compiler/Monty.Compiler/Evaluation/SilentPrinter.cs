using Monty.Runtime;

namespace Monty.Compiler.Evaluation;

/// <summary>Prints nothing, so that a run takes time linear in the source whatever its output.</summary>
internal sealed class SilentPrinter() : Printer(new OutputBuffer(Stream.Null))
{
    public static readonly SilentPrinter Instance = new();

    public override void Print(Printout printout, ValueRing values)
    {
    }
}
