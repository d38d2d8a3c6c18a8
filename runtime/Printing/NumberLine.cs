using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Monty.Runtime;

/// <summary>
/// A value as Monty prints it: in decimal, then LF. All ten digits are worked out at once, because a
/// branch on the sign or the length is mispredicted about every other time.
/// </summary>
internal static class NumberLine
{
    /// <summary>The length of "-2147483648\n".</summary>
    public const int MaxLength = 12;

    /// <summary>The bytes that <see cref="Append"/> needs.</summary>
    public const int Room = 32;

    /// <summary>Writes the line at the start of <paramref name="room"/>, and spoils the bytes after it.</summary>
    /// <returns>The line's length.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Append(int value, Span<byte> room)
    {
        // A copy of a fixed size is two moves, not a call.
        int length = Prepend(value, room[..MaxLength]);
        room.Slice(MaxLength - length, 16).CopyTo(room);
        return length;
    }

    /// <summary>
    /// Writes the line at the end of the <see cref="MaxLength"/> bytes of <paramref name="room"/>, and spoils those
    /// before it.
    /// </summary>
    /// <returns>The line's length.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Prepend(int value, Span<byte> room)
    {
        int minus = value >>> 31;
        uint magnitude = (uint)((value ^ -minus) + minus);
        uint firstTwo = magnitude / 100_000_000, first = (firstTwo * 103) >> 10;
        ulong high = first | ((firstTwo - (first * 10)) << 8), low = Digits(magnitude - (firstTwo * 100_000_000));

        const ulong Zeros = 0x3030_3030_3030_3030;
        BinaryPrimitives.WriteUInt16LittleEndian(room[1..], (ushort)(high | Zeros));
        BinaryPrimitives.WriteUInt64LittleEndian(room[3..], low | Zeros);
        room[11] = (byte)'\n';

        // The first eight digits fit one word, where the leading zeros are its low bytes. They count as seven at most.
        int leadingZeros = (BitOperations.TrailingZeroCount(high | (low << 16) | (1UL << 63)) >> 3)
            + (magnitude < 100 ? 1 : 0) + (magnitude < 10 ? 1 : 0);
        room[leadingZeros] = (byte)'-';
        return MaxLength - 1 - leadingZeros + minus;
    }

    // Eight digits, one a byte, the first in the lowest: split into fours, then pairs, then ones.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Digits(uint number)
    {
        ulong fours = (number / 10_000) | ((ulong)(number % 10_000) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        ulong pairs = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((pairs - (tens * 10)) << 8);
    }
}
