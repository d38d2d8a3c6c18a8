namespace Monty.Runtime;

/// <summary>
/// How an earlier stack became the present one: how many values left each end, then how many arrived.
/// An instruction touches only the ends, so a change is never larger than the code that made it.
/// </summary>
internal readonly struct StackChange(int removedFromTop, int removedFromBottom, int addedOnTop, int addedAtBottom)
{
    public readonly int RemovedFromTop = removedFromTop;
    public readonly int RemovedFromBottom = removedFromBottom;
    public readonly int AddedOnTop = addedOnTop;
    public readonly int AddedAtBottom = addedAtBottom;
}
