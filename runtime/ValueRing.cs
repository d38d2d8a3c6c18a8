using System.Numerics;
using System.Runtime.CompilerServices;

namespace Monty.Runtime;

/// <summary>
/// Monty's stack: a ring buffer, so that both ends cost O(1). Callers check <see cref="Count"/> first.
/// </summary>
internal sealed class ValueRing
{
    // Values live at the positions Bottom..Top. A position is never wrapped, only its slot is,
    // so it stays a name for its value. The length of Slots is a power of two.
    // The public fields are for the compiler's fast evaluator alone.
    public int[] Slots = new int[16];
    public int Bottom;
    public int Top;

    // The positions that have not been touched since the last TakeChange, and where all the values lay then.
    public int KeptBottom;
    public int KeptTop;
    private int _oldBottom;
    private int _oldTop;

    public int Count => Top - Bottom;

    /// <summary>The value at <paramref name="depth"/> below the top.</summary>
    public int this[int depth] => Slot(Top - 1 - depth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTop(int value)
    {
        if (Count == Slots.Length) Reserve(1);
        Slot(Top++) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBottom(int value)
    {
        if (Count == Slots.Length) Reserve(1);
        Slot(--Bottom) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RemoveTop()
    {
        KeptTop = Math.Min(KeptTop, --Top);
        return Slot(Top);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RemoveBottom()
    {
        KeptBottom = Math.Max(KeptBottom, ++Bottom);
        return Slot(Bottom - 1);
    }

    /// <summary>What changed since the last call, or since the ring was empty.</summary>
    public StackChange TakeChange()
    {
        StackChange change = KeptBottom < KeptTop
            ? new(_oldTop - KeptTop, KeptBottom - _oldBottom, Top - KeptTop, KeptBottom - Bottom)
            : new(_oldTop - _oldBottom, 0, Count, 0);
        _oldBottom = KeptBottom = Bottom;
        _oldTop = KeptTop = Top;
        return change;
    }

    /// <summary>Makes the next <see cref="TakeChange"/> start from an empty ring, for a new reader.</summary>
    public void RestartChanges() => _oldBottom = _oldTop = KeptBottom = KeptTop = 0;

    /// <summary>Makes room for <paramref name="more"/> values.</summary>
    public void Reserve(int more)
    {
        if (Count + more <= Slots.Length) return;

        int[] larger = new int[BitOperations.RoundUpToPowerOf2((uint)(Count + more))];
        for (int position = Bottom; position < Top; position++)
            larger[position & (larger.Length - 1)] = Slot(position);
        Slots = larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(int position)
    {
        int[] slots = Slots;
        return ref slots[position & (slots.Length - 1)];
    }
}
