using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Monty.Compiler.Fast;

/// <summary>Turns a mask into a list of the numbers of its set bits, with no branch on how many there are.</summary>
internal static unsafe class SetBits
{
    /// <summary>
    /// For each value of a byte, a row: the numbers of its set bits, in eight places, and then how many there are.
    /// </summary>
    public static readonly ushort[] Table = Fill();

    private const int RowLength = 16;

    /// <summary>
    /// Writes each number plus <paramref name="offset"/>, and up to eight more that mean nothing. Then it moves the
    /// offset on to the next mask.
    /// </summary>
    /// <returns>The new end of the list.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ushort* Append(ushort* next, ushort* table, ulong mask, ref Vector128<ushort> offset)
    {
        // Loading a byte takes one instruction, and cutting it out of a register takes three.
        byte* bytes = (byte*)&mask;
        next = Append8(next, table, bytes[0], ref offset);
        next = Append8(next, table, bytes[1], ref offset);
        next = Append8(next, table, bytes[2], ref offset);
        next = Append8(next, table, bytes[3], ref offset);
        next = Append8(next, table, bytes[4], ref offset);
        next = Append8(next, table, bytes[5], ref offset);
        next = Append8(next, table, bytes[6], ref offset);
        return Append8(next, table, bytes[7], ref offset);
    }

    // Always writes eight numbers, so that no branch depends on how many there are. The next call overwrites the rest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort* Append8(ushort* next, ushort* table, nuint mask, ref Vector128<ushort> offset)
    {
        nuint row = mask * RowLength;
        (Vector128.Load(table + row) + offset).Store(next);
        offset += Vector128.Create((ushort)8);
        return next + table[row + 8];
    }

    private static ushort[] Fill()
    {
        ushort[] table = new ushort[256 * RowLength];
        for (int mask = 0; mask < 256; mask++)
        {
            Span<ushort> row = table.AsSpan(mask * RowLength, RowLength);
            for (ushort bit = 0; bit < 8; bit++)
            {
                if ((mask & (1 << bit)) != 0) row[row[8]++] = bit;
            }
        }

        return table;
    }
}
