namespace Monty.Runtime;

/// <summary>
/// The fast path of <c>pall</c>: keeps the text it printed last, and formats only the values that changed.
/// </summary>
internal sealed class StackListing(ValueRing values)
{
    /// <summary>A shallower stack has too little text to be worth keeping.</summary>
    public const int MinDepth = 4;

    /// <summary>A deeper stack has too much.</summary>
    public const int MaxDepth = 1 << 19;

    // The text lies at _start.._end, top first, with room to grow on both sides.
    private byte[] _text = [];
    private int _start;
    private int _end;

    /// <summary>Brings the text up to date with the stack, and returns it.</summary>
    public ReadOnlySpan<byte> Update()
    {
        StackChange change = values.TakeChange();
        RemoveLines(change.RemovedFromTop, change.RemovedFromBottom);
        MakeRoom(
            change.AddedOnTop * NumberLine.MaxLength, (change.AddedAtBottom * NumberLine.MaxLength) + NumberLine.Room);

        for (int depth = change.AddedOnTop - 1; depth >= 0; depth--)
        {
            _start -= NumberLine.Prepend(
                values[depth], new Span<byte>(_text, _start - NumberLine.MaxLength, NumberLine.MaxLength));
        }

        for (int depth = values.Count - change.AddedAtBottom; depth < values.Count; depth++)
            _end += NumberLine.Append(values[depth], new Span<byte>(_text, _end, NumberLine.Room));

        return new ReadOnlySpan<byte>(_text, _start, _end - _start);
    }

    private void RemoveLines(int first, int last)
    {
        for (; first > 0; first--)
            _start += new ReadOnlySpan<byte>(_text, _start, _end - _start).IndexOf((byte)'\n') + 1;
        for (; last > 0; last--)
            _end = _start + new ReadOnlySpan<byte>(_text, _start, _end - _start - 1).LastIndexOf((byte)'\n') + 1;
    }

    private void MakeRoom(int before, int after)
    {
        if (before <= _start && after <= _text.Length - _end) return;

        // Slack in proportion to the text keeps the moves amortised O(1) a value.
        int length = _end - _start;
        int slack = (length / 2) + 1024;
        int needed = slack + before + length + after + slack;
        byte[] target = needed <= _text.Length ? _text : new byte[needed + slack];
        Buffer.BlockCopy(_text, _start, target, slack + before, length);
        _text = target;
        _start = slack + before;
        _end = _start + length;
    }
}
