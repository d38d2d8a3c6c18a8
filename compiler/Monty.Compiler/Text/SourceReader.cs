using System.Buffers;
using System.Text;
using Monty.Runtime;

namespace Monty.Compiler.Text;

/// <summary>
/// Reads a program from a file, a pipe or a device, as whole lines of UTF-8, and refuses one that is past a limit.
/// Every failure is an <see cref="IOException"/>.
/// </summary>
internal sealed class SourceReader(Stream stream, string path, int readSize = SourceReader.DefaultReadSize)
{
    public const int DefaultReadSize = 32 * 1024;
    public const int MaxBytes = 512 * MiB;
    public const int MaxLineBytes = MiB;

    private const int MiB = 1 << 20;
    private const int LongestMark = 4;
    private const int LeastReadSize = 64;

    // The start of a line whose end has not been read yet.
    private readonly ArrayBufferWriter<byte> _unfinished = new(readSize);

    private readonly int _knownLength = KnownLength(stream, path);

    private long _bytesRead;
    private bool _isAtEnd;

    // Only for UTF-16 and UTF-32.
    private Decoder? _decoder;
    private char[] _characters = [];

    /// <summary>Set it to false for text that has been through a reader already, and has lost its mark.</summary>
    public bool MayHaveMark { get; set; } = true;

    /// <summary>The encoding that the byte-order mark names, if there is one. It is known after the first read.</summary>
    public Encoding? MarkedEncoding { get; private set; }

    /// <summary>No read gives more lines than this.</summary>
    public int ReadSize => readSize;

    /// <returns>Zero for a pipe, a device or a file under /proc, which do not know their length.</returns>
    public static int KnownLength(Stream stream, string path) =>
        CheckSize(stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0, path);

    /// <summary>Buffers of the default size would cost a short program more than parsing and running it.</summary>
    public static int ReadSizeFor(int knownLength) =>
        knownLength == 0 ? DefaultReadSize : Math.Clamp(knownLength, LeastReadSize, DefaultReadSize);

    public static IOException Changed(string path) => new($"{path} changed while it was being read. Try again");

    public static Encoding? FindMarkedEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>
    /// Appends the next lines to <paramref name="lines"/>, and waits only until there is one.
    /// So the LF of a CRLF may come with the next read.
    /// </summary>
    /// <returns>False at the end of the program.</returns>
    /// <exception cref="LongLineException">The next line is past the limit.</exception>
    public bool TryReadLines(ArrayBufferWriter<byte> lines)
    {
        int firstLineLength = _unfinished.WrittenCount;
        lines.Write(_unfinished.WrittenSpan);
        _unfinished.ResetWrittenCount();

        while (!_isAtEnd)
        {
            Span<byte> text = ReadUtf8(lines.GetSpan(readSize)[..readSize]);
            firstLineLength += Lines.EndOf(text, 0);
            if (firstLineLength > MaxLineBytes) throw new LongLineException(path);

            int wholeLines = Lines.StartOf(text, text.Length);
            lines.Advance(wholeLines > 0 ? wholeLines : text.Length);
            if (wholeLines == 0) continue;

            _unfinished.Write(text[wholeLines..]);
            return true;
        }

        return firstLineLength > 0;
    }

    private static int CheckSize(long length, string path) => length <= MaxBytes
        ? (int)length
        : throw new IOException($"{path} is larger than {MaxBytes / MiB} MiB, the limit for a program");

    /// <returns>The part of <paramref name="room"/> that was filled.</returns>
    private Span<byte> ReadUtf8(Span<byte> room)
    {
        // UTF-16 can grow by half as it becomes UTF-8, so it is read into half of the room.
        bool mayBeWide = MayHaveMark || _decoder is not null;
        Span<byte> saved = mayBeWide ? room[..(room.Length / 2)] : room;
        int count = ReadSaved(saved, least: 1);
        if (MayHaveMark) count = RemoveMark(saved, count);
        if (_decoder is null) return room[..count];

        int decoded = _decoder.GetChars(saved[..count], _characters, flush: _isAtEnd);
        return room[..Encoding.UTF8.GetBytes(_characters.AsSpan(0, decoded), room)];
    }

    /// <returns>How many of the <paramref name="count"/> bytes are left.</returns>
    private int RemoveMark(Span<byte> saved, int count)
    {
        MayHaveMark = false;

        // No instruction starts with such a byte, so waiting for the rest of a mark delays none.
        bool mayBeHalfMark = count is > 0 and < LongestMark && saved[0] is 0 or >= 0xEF;
        if (mayBeHalfMark) count += ReadSaved(saved[count..], least: LongestMark - count);

        MarkedEncoding = FindMarkedEncoding(saved[..count]);
        if (MarkedEncoding is null) return count;
        if (MarkedEncoding is not UTF8Encoding)
            (_decoder, _characters) = (MarkedEncoding.GetDecoder(), new char[readSize]);

        saved[MarkedEncoding.Preamble.Length..count].CopyTo(saved);
        return count - MarkedEncoding.Preamble.Length;
    }

    private int ReadSaved(Span<byte> room, int least)
    {
        int count;
        try
        {
            count = stream.ReadAtLeast(room, least, throwOnEndOfStream: false);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new IOException(Failure.CannotOpen(path), cause);
        }

        _isAtEnd = count < least;
        CheckSize(_bytesRead += count, path);

        // As by "gen > p.m". The write time may show that only later, and the last line may be half of one.
        if (_isAtEnd && _bytesRead < _knownLength) throw Changed(path);
        return count;
    }

    /// <summary>The reader does not count lines, so its caller puts the number into the message.</summary>
    public sealed class LongLineException(string path) : IOException
    {
        public IOException AtLine(int line) =>
            new($"line {line} of {path} is longer than {MaxLineBytes / MiB} MiB, the limit for a line");
    }
}
