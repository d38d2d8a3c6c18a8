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
        // The two signs differ in one bit, after a '+' is taken from them.
        int minus = *start == '-' ? 1 : 0, signLength = ((*start - '+') & ~('-' - '+')) == 0 ? 1 : 0;
        nint count = (nint)(end - start) - (nint)(uint)signLength;
        if ((nuint)(count - 1) >= MaxDigits) return false;

        // Sixteen digits, each a byte from 0 to 9. Those before the number are zeros.
        Vector128<byte> digits = (Vector128.Load(end - 16) - Vector128.Create((byte)'0'))
            & Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(Masks), (nuint)count);

        // This sum gives its top bit to a byte above 9.
        Vector128<byte> raised = Vector128.AddSaturate(digits, Vector128.Create((byte)(0x7F - 9)));
        if (raised.ExtractMostSignificantBits() != 0) return false;

        // Each multiplication joins neighbours, as in 1 * 10 + 2: digits into pairs, into fours, and into eight.
        Vector128<ushort> pairs = (digits.AsUInt16() * ((10 << 8) + 1)) >> 8;
        Vector128<ulong> fours = Sse2.IsSupported
            ? Sse2.MultiplyAddAdjacent(pairs.AsInt16(), Vector128.Create((1 << 16) + 100).AsInt16()).AsUInt64()
            : ((pairs.AsUInt32() * ((100 << 16) + 1)) >> 16).AsUInt64();
        ulong magnitude = ((fours[0] >> 32) * 100_000_000) + ((fours[1] * ((10_000UL << 32) + 1)) >> 32);

        *value = ((int)magnitude ^ -minus) + minus;
        return magnitude <= (uint)(int.MaxValue + minus);
    }
}
