using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Monty.Compiler.Emit;

/// <summary>
/// A module's version id: the same for the same build, and different for another. It need not resist
/// an attacker. It is mixed here because starting a library's hash (SHA-1 in Cecil, or XxHash128)
/// takes about a tenth of a small build.
/// </summary>
internal static class ModuleIdentity
{
    public static Guid Of(string choices, ReadOnlySpan<byte> source, IEnumerable<byte[]> data)
    {
        Span<ulong> state = [1, 2];
        Mix(state, MemoryMarshal.AsBytes(choices.AsSpan()));
        Mix(state, source);
        foreach (byte[] piece in data) Mix(state, piece);
        return new Guid(MemoryMarshal.AsBytes(state));
    }

    private static void Mix(Span<ulong> state, ReadOnlySpan<byte> bytes)
    {
        ulong first = state[0] + (ulong)bytes.Length, second = state[1];
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes)) Add(word, ref first, ref second);
        foreach (byte rest in bytes[(bytes.Length & ~7)..]) Add(rest, ref first, ref second);
        (state[0], state[1]) = (first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ulong word, ref ulong first, ref ulong second)
    {
        first = BitOperations.RotateLeft((first ^ word) * 0x9E37_79B9_7F4A_7C15, 31);
        second = (second + first) * 0xC2B2_AE3D_27D4_EB4F;
    }
}
