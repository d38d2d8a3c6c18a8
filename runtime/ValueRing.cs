using System.Numerics;
using System.Runtime.CompilerServices;

namespace Monty.Runtime;

/// <summary>
/// Monty's stack: a ring buffer, so that both ends cost O(1). Callers check <see cref="Count"/> first.
/// Every change must go through Add or Remove, as <see cref="TakeChange"/> sees only those. If a <c>reverse</c> swapped
/// slots in place, pall and -O1 would go on printing the old order.
/// </summary>
internal sealed partial class ValueRing
{
    // The values are at the positions from _bottom up to _top. Positions can grow without limit or be negative,
    // and a value keeps its position. Its slot is that position modulo the number of slots, a power of two.
    private int[] _slots = new int[16];
    private int _bottom;
    private int _top;

    // The positions that have not been touched since the last TakeChange, and where all the values were then.
    private int _keptBottom;
    private int _keptTop;
    private int _oldBottom;
    private int _oldTop;

    public int Count => _top - _bottom;

    /// <summary>The value at <paramref name="depth"/> below the top.</summary>
    public int this[int depth] => Slot(_top - 1 - depth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTop(int value)
    {
        if (Count == _slots.Length) Reserve(1);
        Slot(_top++) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBottom(int value)
    {
        if (Count == _slots.Length) Reserve(1);
        Slot(--_bottom) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RemoveTop()
    {
        _keptTop = Math.Min(_keptTop, --_top);
        return Slot(_top);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RemoveBottom()
    {
        _keptBottom = Math.Max(_keptBottom, ++_bottom);
        return Slot(_bottom - 1);
    }

    /// <summary>What changed since the last call, or since the ring was empty.</summary>
    public StackChange TakeChange()
    {
        StackChange change = _keptBottom < _keptTop
            ? new(_oldTop - _keptTop, _keptBottom - _oldBottom, _top - _keptTop, _keptBottom - _bottom)
            : new(_oldTop - _oldBottom, 0, Count, 0);
        _oldBottom = _keptBottom = _bottom;
        _oldTop = _keptTop = _top;
        return change;
    }

    /// <summary>Makes the next <see cref="TakeChange"/> start from an empty ring, for a new reader.</summary>
    public void RestartChanges() => _oldBottom = _oldTop = _keptBottom = _keptTop = 0;

    /// <summary>Moves to enough slots for <paramref name="more"/> values.</summary>
    private void Reserve(int more)
    {
        int[] larger = new int[BitOperations.RoundUpToPowerOf2((uint)(Count + more))];
        for (int position = _bottom; position < _top; position++)
            larger[position & (larger.Length - 1)] = Slot(position);
        _slots = larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(int position)
    {
        int[] slots = _slots;
        return ref slots[position & (slots.Length - 1)];
    }
}
