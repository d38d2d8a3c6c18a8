using System.Runtime.CompilerServices;

namespace Monty.Runtime;

/// <summary>
/// Monty's stack: a ring buffer, so that both ends cost O(1). Callers check <see cref="Count"/> first.
/// </summary>
internal sealed class ValueRing
{
    // Values live at the positions _bottom.._top. A position is never wrapped, only its slot is,
    // so it stays a name for its value. The length of _slots is a power of two.
    private int[] _slots = new int[16];
    private int _bottom;
    private int _top;

    // Where the values lay at the last TakeChange, and which of those have not been touched since.
    private int _oldBottom;
    private int _oldTop;
    private int _keptBottom;
    private int _keptTop;

    public int Count => _top - _bottom;

    /// <summary>The value at <paramref name="depth"/> below the top.</summary>
    public int this[int depth] => Slot(_top - 1 - depth);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTop(int value)
    {
        if (Count == _slots.Length) Grow();
        Slot(_top++) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBottom(int value)
    {
        if (Count == _slots.Length) Grow();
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Slot(int position)
    {
        int[] slots = _slots;
        return ref slots[position & (slots.Length - 1)];
    }

    private void Grow()
    {
        int[] larger = new int[_slots.Length * 2];
        for (int position = _bottom; position < _top; position++)
            larger[position & (larger.Length - 1)] = Slot(position);
        _slots = larger;
    }
}
