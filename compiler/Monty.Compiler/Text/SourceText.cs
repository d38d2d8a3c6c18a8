using System.Text;
using Monty.Runtime;

namespace Monty.Compiler.Text;

/// <summary>
/// A program's text as UTF-8, however it was saved. Bytes of a legacy code page are kept as they
/// are: they are harmless in ignored text, and an error quotes them unchanged.
/// </summary>
internal sealed class SourceText
{
    public const string StandardInputPath = "-";

    private readonly ReadOnlyMemory<byte> _bytes;

    /// <exception cref="IOException">The text is past one of the <see cref="SourceLimits"/>.</exception>
    public SourceText(ReadOnlyMemory<byte> saved, string path)
    {
        SourceLimits.CheckSize(saved.Length, path);
        Path = path;
        Saved = saved;
        MarkedEncoding = FindMarkedEncoding(saved.Span);

        _bytes = saved[(MarkedEncoding?.Preamble.Length ?? 0)..];
        if (MarkedEncoding is not (null or UTF8Encoding))
            _bytes = Encoding.UTF8.GetBytes(MarkedEncoding.GetString(_bytes.Span));
        SourceLimits.CheckLines(Bytes, path);
    }

    /// <summary>The file's name as the user typed it.</summary>
    public string Path { get; }

    /// <summary>The file as it is on disk.</summary>
    public ReadOnlyMemory<byte> Saved { get; }

    /// <summary>The encoding that the file's byte-order mark names, if it has one.</summary>
    public Encoding? MarkedEncoding { get; }

    public ReadOnlySpan<byte> Bytes => _bytes.Span;

    public ReadOnlySpan<byte> this[TextSpan span] => Bytes.Slice(span.Start, span.Length);

    public static SourceText From(string text, string path = "program.m") =>
        new(LosslessUtf8.Encode(text).ToArray(), path);

    public string Decode(TextSpan span) => LosslessUtf8.Decode(this[span]);

    /// <summary>The line that holds <paramref name="position"/>, without its line end.</summary>
    public TextSpan LineAt(int position) => new(Lines.StartOf(Bytes, position), Lines.EndOf(Bytes, position));

    /// <summary>
    /// The column of <paramref name="position"/>, in UTF-16 units from 1, as editors and debuggers count.
    /// </summary>
    public int ColumnAt(int position) => 1 + Decode(new TextSpan(Lines.StartOf(Bytes, position), position)).Length;

    public static Encoding? FindMarkedEncoding(ReadOnlySpan<byte> saved) => saved switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
