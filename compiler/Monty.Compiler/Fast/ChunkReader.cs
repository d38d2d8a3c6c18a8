using Monty.Compiler.Text;

namespace Monty.Compiler.Fast;

/// <summary>Reads some UTF-8 into <paramref name="room"/>, waiting only if there is none yet.</summary>
/// <returns>How many bytes; zero at the end.</returns>
internal delegate int ByteReader(Span<byte> room);

/// <summary>A line is past the limit. Only the reader's caller knows its number.</summary>
internal sealed class LongLineException : IOException;

/// <summary>Cuts text into chunks as it arrives. No chunk has more lines than <paramref name="readSize"/>.</summary>
internal sealed class ChunkReader(ByteReader read, int readSize = ChunkReader.DefaultReadSize)
{
    private const int DefaultReadSize = 32 * 1024;

    // What was read after the last whole line.
    private readonly byte[] _rest = GC.AllocateUninitializedArray<byte>(readSize);
    private int _restLength;
    private int _offset;
    private bool _endedInCr;
    private bool _isAtEnd;

    public int ReadSize => readSize;

    public static ChunkReader Of(SourceText source, int readSize = DefaultReadSize)
    {
        int position = 0;
        return new ChunkReader(Copy, readSize);

        int Copy(Span<byte> room)
        {
            int count = Math.Min(room.Length, source.Bytes.Length - position);
            source.Bytes.Slice(position, count).CopyTo(room);
            position += count;
            return count;
        }
    }

    /// <returns>False at the end.</returns>
    public bool TryRead(Chunk chunk)
    {
        if (_isAtEnd) return false;

        chunk.Length = 0;
        _rest.AsSpan(0, _restLength).CopyTo(chunk.Room(_restLength));
        chunk.Length = _restLength;
        int end = ReadPastLineEnd(chunk);

        _restLength = chunk.Length - end;
        chunk.Text[end..].CopyTo(_rest);
        chunk.Bytes.AsSpan(end, Chunk.Padding).Clear();
        (chunk.Length, chunk.Offset) = (end, _offset);
        _offset += end;
        _endedInCr = _restLength == 0 && chunk.Text is [.., (byte)'\r'];
        return end > 0;
    }

    /// <returns>Where the last whole line ends.</returns>
    private int ReadPastLineEnd(Chunk chunk)
    {
        while (true)
        {
            int before = chunk.Length;
            Span<byte> room = chunk.Room(readSize);
            int count = read(room);
            if (count == 0)
            {
                _isAtEnd = true;
                if (before > 0) chunk.Bytes[chunk.Length++] = (byte)'\n';
                return chunk.Length;
            }

            // The second half of a CRLF, whose line has been handed over already.
            if (_endedInCr && room[0] == '\n')
            {
                room[1..count--].CopyTo(room);
                _offset++;
            }

            _endedInCr = false;
            chunk.Length += count;
            if (Lines.EndOf(chunk.Text, before) > SourceLimits.MaxLineBytes) throw new LongLineException();
            if (Lines.StartOf(room, count) is > 0 and var whole) return before + whole;
        }
    }
}
