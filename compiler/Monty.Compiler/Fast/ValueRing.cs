namespace Monty.Runtime;

// The ring's insides, for the fast evaluator alone. The library compiles the runtime's source into itself, so this part
// can be added here, and a saved program does not have it.
internal sealed partial class ValueRing
{
    public int SlotCount => _slots.Length;

    public ref int Bottom => ref _bottom;

    public ref int Top => ref _top;

    public ref int KeptBottom => ref _keptBottom;

    public ref int KeptTop => ref _keptTop;

    /// <summary>The slots, after making room for <paramref name="more"/> values.</summary>
    public int[] MakeRoom(int more)
    {
        if (Count + more > _slots.Length) Reserve(more);
        return _slots;
    }
}
