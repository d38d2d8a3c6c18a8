using System.Buffers;
using Monty.Runtime;

namespace Monty.Reporting;

/// <summary>Keeps the first <paramref name="limit"/> bytes written to it, and notes whether more came.</summary>
internal sealed class CappedCapture(int limit) : SequentialStream
{
    private readonly ArrayBufferWriter<byte> _kept = new();

    public bool HasOverflowed { get; private set; }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        int room = limit - _kept.WrittenCount;
        HasOverflowed |= buffer.Length > room;
        _kept.Write(buffer[..Math.Min(room, buffer.Length)]);
    }

    public byte[] ToArray() => _kept.WrittenSpan.ToArray();

    public void Clear()
    {
        _kept.ResetWrittenCount();
        HasOverflowed = false;
    }
}
