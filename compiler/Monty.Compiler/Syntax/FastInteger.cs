using System.Runtime.CompilerServices;

namespace Monty.Compiler.Syntax;

/// <summary>The fast path of <see cref="LineParser.TryParseInteger"/>: up to eight digits at once, with no branch.</summary>
internal static unsafe class FastInteger
{
    private const ulong EachByte = 0x0101_0101_0101_0101;

    /// <summary>Reads nine bytes at <paramref name="word"/>, whatever its length.</summary>
    /// <returns>False for anything but an optional minus and one to eight digits.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(byte* word, int length, out int value)
    {
        int minus = *word == '-' ? 1 : 0;
        int count = length - minus;

        // One digit a byte. The shift drops what follows the word, and brings in leading zeros.
        ulong digits = (Unsafe.ReadUnaligned<ulong>(word + minus) ^ ('0' * EachByte)) << (64 - (8 * count));
        bool areDigits = ((digits | (digits + ((0x7F - 9) * EachByte))) & (0x80 * EachByte)) == 0;

        // Neighbours are joined three times: into pairs, fours, then all eight.
        digits = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF_00FF_00FF_00FF;
        digits = ((digits * ((100 << 16) + 1)) >> 16) & 0x0000_FFFF_0000_FFFF;
        digits = (digits * ((10_000UL << 32) + 1)) >> 32;

        value = ((int)digits ^ -minus) + minus;
        return areDigits & ((uint)(count - 1) < sizeof(ulong));
    }
}
