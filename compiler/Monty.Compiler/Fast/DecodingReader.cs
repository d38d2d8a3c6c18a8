using System.Text;
using Monty.Compiler.Text;

namespace Monty.Compiler.Fast;

/// <summary>Reads a stream as UTF-8 piece by piece, just as <see cref="SourceText"/> reads it whole.</summary>
internal sealed class DecodingReader(Stream stream, string path)
{
    private const int LongestMark = 4;

    private bool _hasStarted;
    private long _total;
    private Decoder? _wide;
    private char[] _characters = [];

    /// <inheritdoc cref="ByteReader"/>
    public int Read(Span<byte> room)
    {
        // Half of the room holds wide text, which grows by half at most.
        Span<byte> raw = _hasStarted && _wide is null ? room : room[..(room.Length / 2)];
        while (true)
        {
            int count = ReadRaw(raw, least: 1);
            bool isAtEnd = count == 0;
            if (!_hasStarted) count = TakeMark(raw, count);
            if (_wide is not null)
            {
                int decoded = _wide.GetChars(raw[..count], _characters, flush: isAtEnd);
                count = Encoding.UTF8.GetBytes(_characters.AsSpan(0, decoded), room);
            }

            if (count > 0 || isAtEnd) return count;
        }
    }

    /// <returns>How many bytes are left without the mark.</returns>
    private int TakeMark(Span<byte> raw, int count)
    {
        _hasStarted = true;

        // No instruction starts with one of these, so none is kept waiting.
        bool mayBeHalfMark = count is > 0 and < LongestMark && raw[0] is 0 or >= 0xEF;
        if (mayBeHalfMark) count += ReadRaw(raw[count..], least: LongestMark - count);
        if (SourceText.FindMarkedEncoding(raw[..count]) is not { } encoding) return count;

        if (encoding is not UTF8Encoding) (_wide, _characters) = (encoding.GetDecoder(), new char[raw.Length + 2]);
        raw[encoding.Preamble.Length..count].CopyTo(raw);
        return count - encoding.Preamble.Length;
    }

    private int ReadRaw(Span<byte> raw, int least)
    {
        int count = SourceReader.ReadAtLeast(stream, raw, least, path);
        SourceLimits.CheckSize(_total += count, path);
        return count;
    }
}
