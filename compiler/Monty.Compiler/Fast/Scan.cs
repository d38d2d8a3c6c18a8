using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Monty.Compiler.Fast;

/// <summary>
/// Looks at many bytes at once. A mask has one bit for each byte, and the first byte's is the lowest.
/// The native tools must run on any x64 processor, so this folder keeps to SSE2, and asks before it uses POPCNT.
/// </summary>
internal static unsafe class Scan
{
    /// <summary>How many bytes a <see cref="ulong"/> mask covers.</summary>
    public const int Stride = 64;

    /// <summary>How many bits of a mask can be read from any position, with one load.</summary>
    public const int Window = 56;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mask(byte* bytes, byte wanted) => Join(
        Is(Vector128.Load(bytes), wanted), Is(Vector128.Load(bytes + 16), wanted),
        Is(Vector128.Load(bytes + 32), wanted), Is(Vector128.Load(bytes + 48), wanted));

    /// <summary>Space, tab, VT, FF, LF and CR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MaskOfWhiteSpace(byte* bytes) => Join(
        IsWhiteSpace(Vector128.Load(bytes)), IsWhiteSpace(Vector128.Load(bytes + 16)),
        IsWhiteSpace(Vector128.Load(bytes + 32)), IsWhiteSpace(Vector128.Load(bytes + 48)));

    /// <summary>The part of a long mask that starts at a byte of the text. It holds <see cref="Window"/> bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong From(ulong* masks, nint position) =>
        Unsafe.ReadUnaligned<ulong>((byte*)masks + (position >> 3)) >> (int)(position & 7);

    /// <summary>The number of the first bit that is set. On AMD's processors, BSF is far slower than POPCNT.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint First<THasPopcnt>(ulong mask) => Choice.Is<THasPopcnt>()
        ? (nint)Popcnt.X64.PopCount((mask - 1) ^ mask) - 1
        : BitOperations.TrailingZeroCount(mask);

    /// <summary>Eight bytes from each of two places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Pair(byte* first, byte* second) =>
        Vector128.Create(Unsafe.ReadUnaligned<ulong>(first), Unsafe.ReadUnaligned<ulong>(second)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Is(Vector128<byte> bytes, byte wanted) =>
        Vector128.Equals(bytes, Vector128.Create(wanted));

    // Vectors compare only signed bytes, so the range is first moved to the highest of those.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> IsBetween(Vector128<byte> bytes, char first, char last) => Vector128.GreaterThan(
        (bytes + Vector128.Create((byte)(sbyte.MaxValue - last))).AsSByte(),
        Vector128.Create((sbyte)(sbyte.MaxValue - (last - first + 1)))).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> IsWhiteSpace(Vector128<byte> bytes) =>
        Is(bytes, (byte)' ') | IsBetween(bytes, '\t', '\r');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Join(Vector128<byte> a, Vector128<byte> b, Vector128<byte> c, Vector128<byte> d) =>
        (a.ExtractMostSignificantBits() | (b.ExtractMostSignificantBits() << 16))
        | ((ulong)(c.ExtractMostSignificantBits() | (d.ExtractMostSignificantBits() << 16)) << 32);
}
