using System.Buffers;
using System.Text;
using Monty.Runtime;

namespace Monty.Compiler.Text;

/// <summary>
/// A program's whole text as UTF-8, however it was saved. Bytes of a legacy code page are kept as they
/// are: they are harmless in ignored text, and an error quotes them unchanged.
/// </summary>
/// <param name="utf8">The text, without its byte-order mark.</param>
/// <param name="path">The file's name as the user typed it.</param>
/// <param name="markedEncoding">The encoding that the byte-order mark named, if there was one.</param>
internal sealed class SourceText(ReadOnlyMemory<byte> utf8, string path, Encoding? markedEncoding)
{
    public const string StandardInputPath = "-";

    public string Path => path;

    public Encoding? MarkedEncoding => markedEncoding;

    public ReadOnlySpan<byte> Bytes => utf8.Span;

    public int Length => utf8.Length;

    public ReadOnlySpan<byte> this[TextSpan span] => Bytes.Slice(span.Start, span.Length);

    /// <summary>Whether a name ends in ".m". A file from Windows may have ".M".</summary>
    public static bool IsProgramName(string name) => name is [.., '.', 'm' or 'M'];

    /// <exception cref="IOException">It cannot be read, is past a limit, or changed meanwhile.</exception>
    public static SourceText Read(Stream stream, string path)
    {
        (DateTime, long) before = StampOf(stream);
        int length = SourceReader.KnownLength(stream, path);
        var reader = new SourceReader(stream, path, SourceReader.ReadSizeFor(length));
        var text = new ArrayBufferWriter<byte>(length + reader.ReadSize);
        FreshMemory.PrepareToFill(text.GetMemory());
        try
        {
            while (reader.TryReadLines(text)) continue;
        }
        catch (SourceReader.LongLineException longLine)
        {
            RefuseIfChanged(stream, before, path);
            throw longLine.AtLine(Lines.NumberAt(text.WrittenSpan, text.WrittenCount));
        }

        RefuseIfChanged(stream, before, path);
        return new SourceText(text.WrittenMemory, path, reader.MarkedEncoding);
    }

    public static SourceText From(string text, string path = "program.m") =>
        Read(new MemoryStream(LosslessUtf8.Encode(text).ToArray()), path);

    /// <summary>The text in the encoding that it was saved in, with its byte-order mark.</summary>
    public byte[] AsSaved() => markedEncoding switch
    {
        null => Bytes.ToArray(),
        UTF8Encoding => [.. markedEncoding.Preamble, .. Bytes],
        _ => [.. markedEncoding.Preamble, .. markedEncoding.GetBytes(Encoding.UTF8.GetString(Bytes))],
    };

    public string Decode(TextSpan span) => LosslessUtf8.Decode(this[span]);

    /// <summary>The line that holds <paramref name="position"/>, without its line end.</summary>
    public TextSpan LineAt(int position) => new(Lines.StartOf(Bytes, position), Lines.EndOf(Bytes, position));

    /// <summary>The column of a position, in UTF-16 units from 1, as editors and debuggers count.</summary>
    public int ColumnAt(int position)
    {
        ReadOnlySpan<byte> before = Bytes[Lines.StartOf(Bytes, position)..position];
        return 1 + (Ascii.IsValid(before) ? before.Length : LosslessUtf8.Decode(before).Length);
    }

    // An editor that saves meanwhile would leave us the start of one text and the end of another.
    private static void RefuseIfChanged(Stream stream, (DateTime, long) before, string path)
    {
        if (StampOf(stream) != before) throw SourceReader.Changed(path);
    }

    // A pipe has a write time too, which is meant to change.
    private static (DateTime Written, long Length) StampOf(Stream stream) => stream is FileStream { CanSeek: true } file
        ? (File.GetLastWriteTimeUtc(file.SafeFileHandle), file.Length)
        : default;
}
