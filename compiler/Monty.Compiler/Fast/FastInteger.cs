using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Monty.Compiler.Fast;

/// <summary>Reads all the digits of an operand at once.</summary>
internal static unsafe class FastInteger
{
    private const int MaxDigits = 10;

    /// <summary>The sixteen bytes from offset n are a mask that keeps the last n of sixteen bytes.</summary>
    public static byte* Masks => (byte*)Unsafe.AsPointer(in MemoryMarshal.GetReference(MaskBytes));

    // Such a span is data in the assembly, and never moves.
    private static ReadOnlySpan<byte> MaskBytes =>
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255];

    /// <returns>False unless the word is an optional sign and 1 to 10 digits, within 32 bits.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(byte* start, byte* end, int* value)
    {
        nint minus = *start == '-' ? 1 : 0, plus = *start == '+' ? 1 : 0, count = (nint)(end - start) - minus - plus;
        if ((nuint)(count - 1) >= MaxDigits) return false;

        // Sixteen digits, each a byte from 0 to 9. Those before the number are zeros.
        Vector128<byte> digits = (Vector128.Load(end - 16) - Vector128.Create((byte)'0')) & Vector128.Load(Masks + count);
        if (!AreDigits(digits)) return false;

        ulong eights = JoinEights(digits);
        long number = (((uint)eights * 100_000_000L) + (long)(eights >> 32)) * (-minus | 1);
        *value = (int)number;
        return number == (int)number;
    }

    // This sum gives its top bit to a byte above 9.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreDigits(Vector128<byte> digits) =>
        Vector128.AddSaturate(digits, Vector128.Create((byte)(0x7F - 9))).ExtractMostSignificantBits() == 0;

    /// <returns>The number of the first eight digits in the low half, and that of the last eight in the high.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong JoinEights(Vector128<byte> digits)
    {
        // Each multiplication joins neighbours, as in 1 * 10 + 2: digits into pairs, into fours, and into eights.
        Vector128<short> pairs = ((digits.AsUInt16() * ((10 << 8) + 1)) >> 8).AsInt16();
        if (Sse2.IsSupported)
        {
            Vector128<int> fours = Sse2.MultiplyAddAdjacent(pairs, Vector128.Create((1 << 16) + 100).AsInt16());
            return Sse2.MultiplyAddAdjacent(
                Sse2.PackSignedSaturate(fours, fours), Vector128.Create((1 << 16) + 10_000).AsInt16()).AsUInt64()[0];
        }

        const ulong JoinFours = (10_000UL << 32) + 1;
        Vector128<ulong> halves = ((pairs.AsUInt32() * ((100 << 16) + 1)) >> 16).AsUInt64();
        return ((halves[0] * JoinFours) >> 32) | ((halves[1] * JoinFours) >> 32 << 32);
    }
}
