using System.Buffers.Text;

namespace Monty.Runtime;

/// <summary>A value as Monty prints it: in decimal, then LF.</summary>
internal static class NumberLine
{
    /// <summary>The length of "-2147483648\n".</summary>
    public const int MaxLength = 12;

    /// <returns>The number of bytes written.</returns>
    public static int Format(int value, Span<byte> destination)
    {
        Utf8Formatter.TryFormat(value, destination, out int length);
        destination[length] = (byte)'\n';
        return length + 1;
    }
}
