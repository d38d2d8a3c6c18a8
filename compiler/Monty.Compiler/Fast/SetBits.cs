using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Monty.Compiler.Fast;

/// <summary>Turns a mask into a list of the numbers of its set bits, with no branch on how many there are.</summary>
internal static unsafe class SetBits
{
    /// <summary>
    /// For each value of a byte, a row: the numbers of its set bits, in eight places, and then how many there are.
    /// </summary>
    public static readonly int[] Table = Fill();

    private const int RowLength = 16;

    /// <summary>Writes each number plus <paramref name="first"/>, and up to eight more that mean nothing.</summary>
    /// <returns>The new end of the list.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int* Append(int* next, int* table, ulong mask, int first)
    {
        Vector128<int> offset = Vector128.Create(first);
        next = Append32(next, table, (uint)mask, ref offset);
        return Append32(next, table, (uint)(mask >> 32), ref offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append32(int* next, int* table, uint mask, ref Vector128<int> offset)
    {
        next = Append8(next, table, mask & 0xFF, ref offset);
        next = Append8(next, table, (mask >> 8) & 0xFF, ref offset);
        next = Append8(next, table, (mask >> 16) & 0xFF, ref offset);
        return Append8(next, table, mask >> 24, ref offset);
    }

    // Always writes eight numbers, so that no branch depends on how many there are. The next call overwrites the rest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append8(int* next, int* table, uint mask, ref Vector128<int> offset)
    {
        int* row = table + ((nuint)mask * RowLength);
        (Vector128.Load(row) + offset).Store(next);
        (Vector128.Load(row + 4) + offset).Store(next + 4);
        offset += Vector128.Create(8);
        return next + (uint)row[8];
    }

    private static int[] Fill()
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
