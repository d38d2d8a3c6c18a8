using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Monty.Compiler.Fast;

/// <summary>Reads all the digits of an operand at once.</summary>
internal static unsafe class FastInteger
{
    private const int MaxDigits = 10;

    // The sixteen bytes from offset n are a mask that keeps the last n of sixteen bytes.
    private static ReadOnlySpan<byte> Masks =>
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255];

    /// <returns>False unless the word is an optional sign and 1 to 10 digits, within 32 bits.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(byte* start, byte* end, int* value)
    {
        long minus = *start == '-' ? 1 : 0, signLength = minus | (*start == '+' ? 1L : 0L);
        nint count = (nint)(end - start - signLength);
        if ((nuint)(count - 1) >= MaxDigits) return false;

        // Sixteen digits, each a byte from 0 to 9. Those before the number are zeros.
        Vector128<byte> digits = (Vector128.Load(end - 16) - Vector128.Create((byte)'0'))
            & Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(Masks), (nuint)count);

        // This sum gives its top bit to a byte above 9.
        Vector128<byte> raised = Vector128.AddSaturate(digits, Vector128.Create((byte)(0x7F - 9)));
        if (raised.ExtractMostSignificantBits() != 0) return false;

        long number = ((long)Magnitude(digits) ^ -minus) + minus;
        *value = (int)number;
        return number == (int)number;
    }

    // Each multiplication joins neighbours, as in 1 * 10 + 2: digits into pairs, into fours, and into eights.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Magnitude(Vector128<byte> digits)
    {
        Vector128<short> pairs = ((digits.AsUInt16() * ((10 << 8) + 1)) >> 8).AsInt16();
        if (Sse2.IsSupported)
        {
            Vector128<int> fours = Sse2.MultiplyAddAdjacent(pairs, Vector128.Create((1 << 16) + 100).AsInt16());
            ulong eights = Sse2.MultiplyAddAdjacent(
                Sse2.PackSignedSaturate(fours, fours), Vector128.Create((1 << 16) + 10_000).AsInt16()).AsUInt64()[0];
            return ((uint)eights * 100_000_000UL) + (eights >> 32);
        }

        // The first half holds at most two digits, so it needs no more joining.
        Vector128<ulong> halves = ((pairs.AsUInt32() * ((100 << 16) + 1)) >> 16).AsUInt64();
        return ((halves[0] >> 32) * 100_000_000) + ((halves[1] * ((10_000UL << 32) + 1)) >> 32);
    }
}
