using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Monty.Compiler.Fast;

/// <summary>Finds where lines start, 64 bytes at a time, with no branch on how many there are.</summary>
internal static unsafe class LineFinder
{
    private const int Stride = 64;

    // For each pattern of line ends in eight bytes, a row: where its first four lines start, then how many there are.
    private const int RowLength = 8;
    private static readonly int[] StartsOfPattern = FillStarts();

    /// <summary>Writes the start of each line of a padded chunk, and then the chunk's length.</summary>
    /// <returns>The number of lines.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Find(byte* text, int length, int* starts)
    {
        int* next = starts;
        *next++ = 0;
        fixed (int* table = StartsOfPattern)
        {
            for (int at = 0; at < length; at += Stride)
            {
                ulong ends = Bits(text + at, (byte)'\n'), returns = Bits(text + at, (byte)'\r');
                if (returns != 0) ends |= returns & ~Bits(text + at + 1, (byte)'\n');

                // Only with empty lines can eight bytes hold more than four.
                if ((ends & (ends >> 1)) != 0)
                {
                    for (; ends != 0; ends &= ends - 1) *next++ = at + BitOperations.TrailingZeroCount(ends) + 1;
                    continue;
                }

                Vector128<int> offset = Vector128.Create(at);
                next = Append32(next, table, (uint)ends, offset);
                next = Append32(next, table, (uint)(ends >> 32), offset + Vector128.Create(32));
            }
        }

        return (int)(next - starts) - 1;
    }

    /// <summary>One bit for each of 64 bytes, set where it is <paramref name="wanted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(byte* bytes, byte wanted)
    {
        Vector128<byte> each = Vector128.Create(wanted);
        return Vector128.Equals(Vector128.Load(bytes), each).ExtractMostSignificantBits()
            | ((ulong)Vector128.Equals(Vector128.Load(bytes + 16), each).ExtractMostSignificantBits() << 16)
            | ((ulong)Vector128.Equals(Vector128.Load(bytes + 32), each).ExtractMostSignificantBits() << 32)
            | ((ulong)Vector128.Equals(Vector128.Load(bytes + 48), each).ExtractMostSignificantBits() << 48);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append32(int* next, int* table, uint ends, Vector128<int> offset)
    {
        next = Append8(next, table + ((ends & 0xFF) * RowLength), offset);
        next = Append8(next, table + (((ends >> 8) & 0xFF) * RowLength), offset + Vector128.Create(8));
        next = Append8(next, table + (((ends >> 16) & 0xFF) * RowLength), offset + Vector128.Create(16));
        return Append8(next, table + ((ends >> 24) * RowLength), offset + Vector128.Create(24));
    }

    // Four are always written, and the next row overwrites those that were not wanted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int* Append8(int* next, int* row, Vector128<int> offset)
    {
        (Vector128.Load(row) + offset).Store(next);
        return next + (uint)row[4];
    }

    private static int[] FillStarts()
    {
        int[] table = new int[256 * RowLength];
        for (int pattern = 0; pattern < 256; pattern++)
        {
            ref int count = ref table[(pattern * RowLength) + 4];
            for (int ends = pattern; count < 4 && ends != 0; ends &= ends - 1)
                table[(pattern * RowLength) + count++] = BitOperations.TrailingZeroCount(ends) + 1;
        }

        return table;
    }
}
