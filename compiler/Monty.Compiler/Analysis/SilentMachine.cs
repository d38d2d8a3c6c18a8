using Monty.Runtime;

namespace Monty.Compiler.Analysis;

/// <summary>A machine that prints nothing, and so takes time linear in the source whatever the output.</summary>
internal sealed class SilentMachine() : Machine(new OutputBuffer(Stream.Null))
{
    public override void Print(Printout printout)
    {
    }
}
