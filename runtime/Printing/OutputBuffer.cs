using System.Runtime.CompilerServices;

namespace Monty.Runtime;

/// <summary>Gathers a program's output into large writes.</summary>
internal sealed class OutputBuffer(Stream stream)
{
    private const int Capacity = 64 * 1024;

    private readonly byte[] _bytes = new byte[Capacity];
    private int _length;
    private long _sent;

    /// <summary>How many bytes have been written in all, flushed or not.</summary>
    public long Written => _sent + _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte value)
    {
        if (_length == Capacity) Flush();
        _bytes[_length++] = value;
    }

    public void Write(ReadOnlySpan<byte> text)
    {
        // A long text is a large write as it is, and copying it would gain nothing.
        bool isLong = text.Length >= Capacity / 4;
        if (isLong || text.Length > Capacity - _length) Flush();
        if (isLong)
        {
            Send(text);
            return;
        }

        text.CopyTo(new Span<byte>(_bytes, _length, text.Length));
        _length += text.Length;
    }

    public void WriteNumberLine(int value) => Advance(NumberLine.Append(value, Room(NumberLine.Room)));

    /// <summary>A few bytes to write into. <see cref="Advance"/> then says how many of them count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Room(int length)
    {
        if (Capacity - _length < length) Flush();
        return new Span<byte>(_bytes, _length, length);
    }

    public void Advance(int length) => _length += length;

    public void Flush()
    {
        // Emptied first, so that a write that fails is not tried again.
        int length = _length;
        _length = 0;
        if (length > 0) Send(new ReadOnlySpan<byte>(_bytes, 0, length));
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        _sent += bytes.Length;
        stream.Write(bytes);
    }
}
