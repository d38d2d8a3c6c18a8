using System.Numerics;
using System.Runtime.CompilerServices;

namespace Monty.Compiler.Syntax.Fast;

/// <summary>Reads the first seven digits of a number at once, with no branch.</summary>
internal static unsafe class FastInteger
{
    private const ulong EachByte = 0x0101_0101_0101_0101;
    private const int MaxDigits = 10;

    /// <summary>Reads an optional minus and up to ten digits, and stops at whatever follows them.</summary>
    /// <returns>The number of bytes taken, or zero if there was no number within 32 bits.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Parse(byte* word, out int value)
    {
        int minus = *word == '-' ? 1 : 0;
        word += minus;

        // Digits become 0 to 9, and any other byte gets its top bit set. The eighth byte is left to the loop.
        ulong digits = Unsafe.ReadUnaligned<ulong>(word) ^ ('0' * EachByte);
        ulong others = (digits | (digits + ((0x7F - 9) * EachByte)) | (1UL << 63)) & (0x80 * EachByte);
        int count = BitOperations.TrailingZeroCount(others) >> 3;

        // The shift drops what follows. Neighbours are then joined into pairs, fours and all eight.
        digits <<= 64 - (8 * count);
        digits = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
        digits = ((digits * ((100 << 16) + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
        long magnitude = (long)((digits * ((10_000UL << 32) + 1)) >> 32);
        for (; (uint)(word[count] - '0') <= 9 && count < MaxDigits; count++)
            magnitude = (magnitude * 10) + (word[count] - '0');

        long signed = (magnitude ^ -minus) + minus;
        value = (int)signed;
        return count > 0 && value == signed ? minus + count : 0;
    }
}
