using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Monty.Compiler.Fast;

/// <summary>Reads all the digits of an operand at once.</summary>
internal static unsafe class FastInteger
{
    private const int MaxDigits = 10;
    private const ulong EachByte = 0x0101_0101_0101_0101;

    // The ten bytes from offset n are a mask that keeps the last n of ten bytes.
    private static ReadOnlySpan<byte> Masks =>
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255];

    /// <returns>False unless the word is an optional sign and 1 to 10 digits, within 32 bits.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(byte* start, byte* end, int* value)
    {
        int minus = *start == '-' ? 1 : 0, plus = *start == '+' ? 1 : 0;
        nint count = (nint)(end - start) - (minus | plus);
        if ((nuint)(count - 1) >= MaxDigits) return false;

        // The last eight digits, and the two before them, each as a byte from 0 to 9. Missing ones are zeros.
        ref byte mask = ref Unsafe.Add(ref MemoryMarshal.GetReference(Masks), count);
        ulong low = (Unsafe.ReadUnaligned<ulong>(end - 8) ^ ('0' * EachByte))
            & Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref mask, 2));
        ulong high = (Unsafe.ReadUnaligned<ushort>(end - 10) ^ ('0' * 0x0101U)) & Unsafe.ReadUnaligned<ushort>(ref mask);

        // A byte above 9 has its top bit set already, or gets it from this sum.
        const ulong ToTopBit = (0x7F - 9) * EachByte;
        if (((low | (low + ToTopBit) | high | (high + ToTopBit)) & (0x80 * EachByte)) != 0) return false;

        // Each multiplication joins neighbours, as in 1 * 10 + 2: digits into pairs, into fours, and into eight.
        low = ((low * ((10 << 8) + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
        low = ((low * ((100 << 16) + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
        low = (low * ((10_000UL << 32) + 1)) >> 32;
        ulong magnitude = ((byte)((high * ((10 << 8) + 1)) >> 8) * 100_000_000UL) + low;

        *value = ((int)magnitude ^ -minus) + minus;
        return magnitude <= (uint)(int.MaxValue + minus);
    }
}
