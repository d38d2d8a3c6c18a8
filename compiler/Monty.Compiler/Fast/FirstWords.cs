using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Monty.Compiler.Fast;

/// <summary>
/// Finds the first word of each line, 64 bytes at a time. The mask of line starts is added to the mask of blanks, so
/// that the carry runs through each indent. With the first byte on the left:
/// <code>
/// text      nop/__pop_x/    "/" is a line end, and "_" a blank
/// starts    100010000000
/// blanks    000011000100
/// sum       100000100100
/// words     100000100000    the sum without the blanks
/// </code>
/// In a blank line, the mark lands on the line's end.
/// </summary>
internal static unsafe class FirstWords
{
    /// <summary>
    /// Writes the position of each line's first word, and a mask of all the white space.
    /// The text must end with a line end, and have zeros after that.
    /// </summary>
    /// <returns>The number of lines.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Find(byte* text, int length, ushort* positions, ulong* whiteSpace)
    {
        ushort* next = positions;
        Vector128<ushort> offset = default;
        ulong isBeforeWord = 1, followsCr = 0;
        fixed (ushort* table = SetBits.Table)
        {
            for (byte* end = text + length; text <= end; text += Scan.Stride)
            {
                // The LF of a CRLF counts as a blank, in the indent of the next line.
                ulong crs = Scan.Mask(text, (byte)'\r');
                ulong ends = crs | (Scan.Mask(text, (byte)'\n') & ~((crs << 1) | followsCr));
                followsCr = crs >> 63;
                ulong blanks = (*whiteSpace++ = Scan.MaskOfWhiteSpace(text)) & ~ends;

                ulong sum = ((ends << 1) | isBeforeWord) + blanks;
                ulong words = sum & ~blanks;

                // The next 64 bytes start a line, or are in the indent that the carry has run out of.
                isBeforeWord = (ends | (blanks & ~sum)) >> 63;

                next = SetBits.Append(next, table, words, ref offset);
            }
        }

        // The padding looks like the start of one more line.
        return (int)(next - positions) - 1;
    }
}
