using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Monty.Runtime;

namespace Monty.Compiler.Fast;

/// <summary>
/// Carries out several lines of <c>push</c>, or of <c>pop</c>, at once: the way to build and drop a string.
/// </summary>
internal static unsafe class Repeats
{
    /// <summary>How many are taken at once, and so how much room the ring must have to spare.</summary>
    public const int Most = 16;

    /// <summary>Whether the next three opcodes are the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreNext(byte* next) =>
        Unsafe.ReadUnaligned<ushort>(next) == Unsafe.ReadUnaligned<ushort>(next + 1);

    /// <returns>How many lines it carried out, which may be none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Run(byte* next, int* operands, int* slots, Machine machine)
    {
        ValueRing ring = machine.Values;
        uint same = Scan.Is(Vector128.Load(next), *next).ExtractMostSignificantBits();
        int count = BitOperations.TrailingZeroCount(~same);
        if (*next == OpcodeTable.Pop && count <= ring.Count)
        {
            ring.Top -= count;
            ring.KeptTop = Math.Min(ring.KeptTop, ring.Top);
            return count;
        }

        int slot = ring.Top & (ring.SlotCount - 1);
        if (*next != OpcodeTable.Push || machine.IsQueue || slot + Most > ring.SlotCount) return 0;

        // A copy of a fixed size has no loop whose end would be mispredicted.
        Unsafe.CopyBlockUnaligned(slots + slot, operands, Most * sizeof(int));
        ring.Top += count;
        return count;
    }
}
