namespace Monty.Runtime;

/// <summary>Turns values into output. The compiler derives from it, to record or skip what is printed.</summary>
internal class Printer(OutputBuffer output)
{
    public readonly OutputBuffer Output = output;

    // Made at the second pall, as the text of an only one is not worth keeping.
    private StackListing? _listing;
    private bool _hasListed;

    public virtual void Print(Printout printout, ValueRing values)
    {
        switch (printout)
        {
            case Printout.TopNumber:
                Output.WriteNumberLine(values[0]);
                break;
            case Printout.TopCharacter:
                Output.Write((byte)values[0]);
                Output.Write((byte)'\n');
                break;
            case Printout.String:
                StringLine.Write(values, Output);
                break;
            case Printout.AllNumbers when _hasListed
                && values.Count is >= StackListing.MinDepth and <= StackListing.MaxDepth:
                Output.Write((_listing ??= new StackListing(values)).Update());
                break;
            case Printout.AllNumbers:
                _hasListed = true;
                for (int depth = 0; depth < values.Count; depth++) Output.WriteNumberLine(values[depth]);
                break;
        }
    }
}
