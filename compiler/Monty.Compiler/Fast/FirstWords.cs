using System.Numerics;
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
    // For each value of a byte, a row: the numbers of its set bits, in eight places, and then how many there are.
    private const int RowLength = 16;
    private static readonly int[] SetBits = ListSetBits();

    /// <summary>
    /// Writes the position of each line's first word, and a mask of all the white space.
    /// The text must end with a line end and padding.
    /// </summary>
    /// <returns>The number of lines.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Find(byte* text, int length, int* positions, ulong* whiteSpace)
    {
        int* next = positions;
        ulong isBeforeWord = 1;
        fixed (int* table = SetBits)
        {
            for (int at = 0; at <= length; at += Scan.Stride)
            {
                ulong ends = Scan.Mask(text + at, (byte)'\n'), returns = Scan.Mask(text + at, (byte)'\r');
                ulong blanks = (*whiteSpace++ = Scan.MaskOfWhiteSpace(text + at)) & ~(ends | returns);

                // A CR ends a line unless an LF follows it.
                ulong followedByLf = (ends >> 1) | ((text[at + Scan.Stride] == '\n' ? 1UL : 0UL) << 63);
                ends |= returns & ~followedByLf;

                ulong sum = ((ends << 1) | isBeforeWord) + blanks;
                ulong words = sum & ~blanks;

                // The next 64 bytes start a line, or are in the indent that the carry has run out of.
                isBeforeWord = (ends | (blanks & ~sum)) >> 63;

                Vector128<int> offset = Vector128.Create(at);
                next = Append32(next, table, (uint)words, ref offset);
                next = Append32(next, table, (uint)(words >> 32), ref offset);
            }
        }

        // The padding looks like the start of one more line.
        return (int)(next - positions) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append32(int* next, int* table, uint mask, ref Vector128<int> offset)
    {
        next = Append8(next, table, mask & 0xFF, ref offset);
        next = Append8(next, table, (mask >> 8) & 0xFF, ref offset);
        next = Append8(next, table, (mask >> 16) & 0xFF, ref offset);
        return Append8(next, table, mask >> 24, ref offset);
    }

    // Always writes eight positions, so that no branch depends on how many there are. The next call overwrites the rest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append8(int* next, int* table, uint mask, ref Vector128<int> offset)
    {
        int* row = table + (mask * RowLength);
        (Vector128.Load(row) + offset).Store(next);
        (Vector128.Load(row + 4) + offset).Store(next + 4);
        offset += Vector128.Create(8);
        return next + (uint)row[8];
    }

    private static int[] ListSetBits()
    {
        int[] table = new int[256 * RowLength];
        for (int mask = 0; mask < 256; mask++)
        {
            Span<int> row = table.AsSpan(mask * RowLength, RowLength);
            for (int bit = 0; bit < 8; bit++)
            {
                if ((mask & (1 << bit)) != 0) row[row[8]++] = bit;
            }
        }

        return table;
    }
}
