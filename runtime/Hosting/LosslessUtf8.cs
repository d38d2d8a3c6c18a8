using System.Buffers;
using System.Text;

namespace Monty.Runtime;

/// <summary>
/// UTF-8 that survives a round trip through a string, so that an error quotes a word byte for byte.
/// A byte that is not UTF-8 is carried as a lone surrogate, as Python's "surrogateescape" does.
/// </summary>
internal static class LosslessUtf8
{
    private const int RawByteBase = 0xDC00;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder(bytes.Length);
        Span<char> units = stackalloc char[2];
        while (!bytes.IsEmpty)
        {
            bool isValid = Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done;
            if (isValid) text.Append(units[..rune.EncodeToUtf16(units)]);
            else text.Append((char)(RawByteBase + bytes[0]));
            bytes = bytes[(isValid ? length : 1)..];
        }

        return text.ToString();
    }

    public static ReadOnlySpan<byte> Encode(ReadOnlySpan<char> text)
    {
        byte[] bytes = new byte[text.Length * 3];
        int end = 0;
        while (!text.IsEmpty)
        {
            Rune.DecodeFromUtf16(text, out Rune rune, out int length);
            if (IsRawByte(text[0])) bytes[end++] = (byte)text[0];
            else end += rune.EncodeToUtf8(bytes.AsSpan(end));
            text = text[length..];
        }

        return bytes.AsSpan(0, end);
    }

    /// <summary>
    /// Whether a character that starts with <paramref name="unit"/> stands for the byte in its low half.
    /// </summary>
    public static bool IsRawByte(char unit) => unit - RawByteBase is >= 0x80 and <= 0xFF;
}
