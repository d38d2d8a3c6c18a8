using System.Runtime.CompilerServices;

namespace Monty.Compiler.Fast;

/// <summary>Reads up to eight digits at once.</summary>
internal static unsafe class FastInteger
{
    private const ulong EachByte = 0x0101_0101_0101_0101;

    /// <returns>
    /// False unless the bytes up to <paramref name="end"/> are an optional minus and one to eight digits.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(byte* word, byte* end, int* value)
    {
        int minus = *word == '-' ? 1 : 0;
        long spare = word + minus + 8 - end;
        if ((ulong)spare >= 8) return false;

        // Digits become 0 to 9, and the shift drops what follows them. Any other byte then gets its top bit set.
        ulong digits = (Unsafe.ReadUnaligned<ulong>(word + minus) ^ ('0' * EachByte)) << (8 * (int)spare);
        if (((digits | (digits + ((0x7F - 9) * EachByte))) & (0x80 * EachByte)) != 0) return false;

        // Neighbours are joined into pairs, fours and all eight.
        digits = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
        digits = ((digits * ((100 << 16) + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
        *value = ((int)((digits * ((10_000UL << 32) + 1)) >> 32) ^ -minus) + minus;
        return true;
    }
}
