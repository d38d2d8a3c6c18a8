using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// Finds an opcode with no branch. The first four bytes of a line choose one entry of a hash table, and
/// the first eight are compared with it. It holds the tidy forms: "push" and a space, or another opcode
/// and the line's end. An opcode that lost its slot to another would only be slower.
/// </summary>
internal static class OpcodeTable
{
    private const int SlotBits = 6;

    // Gives each of today's opcodes a slot of its own, in both tables.
    private const uint Multiplier = 0x1132_D8FB;

    /// <summary>A table for each way that a line's end can start.</summary>
    public static readonly Entry[] ForLf = Fill((byte)'\n'), ForCr = Fill((byte)'\r');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint SlotOf(ulong bytes) => ((uint)bytes * Multiplier) >> (32 - SlotBits);

    /// <summary>The opcode that is the whole of a word of <paramref name="length"/> bytes, which start these.</summary>
    public static Opcode? Find(ulong bytes, int length)
    {
        if (length >= sizeof(ulong)) return null;

        ulong word = bytes & ((1UL << (8 * length)) - 1);
        return Exactly(word | ((ulong)'\n' << (8 * length))) ?? Exactly(word | ((ulong)' ' << (8 * length)));

        static Opcode? Exactly(ulong key) => ForLf[SlotOf(key)] is var entry && entry.Key == key ? entry.Opcode : null;
    }

    private static Entry[] Fill(byte lineEnd)
    {
        var entries = new Entry[1 << SlotBits];
        for (int slot = 0; slot < entries.Length; slot++) entries[slot] = new Entry(Key: 1, Mask: 0, default);
        foreach (OpcodeInfo info in OpcodeInfo.All)
        {
            if (info.Name.Length >= sizeof(ulong)) continue;

            ulong key = info.Opcode == Opcode.Push ? (byte)' ' : lineEnd;
            for (int i = info.Name.Length - 1; i >= 0; i--) key = (key << 8) | info.Name[i];
            entries[SlotOf(key)] = new Entry(key, ulong.MaxValue >> (56 - (8 * info.Name.Length)), info.Opcode);
        }

        return entries;
    }

    /// <summary>It matches the bytes that give <paramref name="Key"/> under <paramref name="Mask"/>.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 32)]
    public readonly record struct Entry(ulong Key, ulong Mask, Opcode Opcode);
}
