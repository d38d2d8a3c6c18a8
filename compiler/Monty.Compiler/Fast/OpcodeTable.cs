using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>A hash table from a word of up to seven bytes to its opcode, in which no two opcodes share a slot.</summary>
internal static unsafe class OpcodeTable
{
    /// <summary>The codes of the first two <see cref="Known.Opcodes"/>, which the inner loops want as constants.</summary>
    public const byte Push = 0, Pop = 1;

    /// <summary>The codes that are no known opcode's. Every code is below <see cref="CodeCount"/>.</summary>
    public const byte NoInstruction = 62, Unparsed = 63;

    public const int CodeCount = 64;

    private const int SlotBits = 8;

    public static readonly ulong[] Keys = new ulong[1 << SlotBits];
    public static readonly byte[] Codes = new byte[1 << SlotBits];
    public static readonly ulong Multiplier = FindMultiplier();

    /// <returns><see cref="Unparsed"/> for a malformed line, and for an opcode that is not known here.</returns>
    public static byte CodeOf(Opcode opcode) =>
        Array.IndexOf(Known.Opcodes, opcode) is >= 0 and var code ? (byte)code : Unparsed;

    /// <summary>
    /// The keys of two words, one in each half of <paramref name="bytes"/>. A word ends at the first byte that is
    /// marked in <paramref name="ends"/>, and what follows it becomes zeros. A word may hold a NUL but never a space,
    /// so those two are exchanged first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> KeysOf(Vector128<byte> bytes, Vector128<byte> ends)
    {
        Vector128<ulong> beforeEnd = Vector128.AndNot(ends.AsUInt64() - Vector128<ulong>.One, ends.AsUInt64());
        return (bytes ^ Vector128.Create((byte)' ')).AsUInt64() & beforeEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint SlotOf(ulong key, ulong multiplier) => (nuint)((key * multiplier) >> (64 - SlotBits));

    // About every second multiplier will do.
    private static ulong FindMultiplier()
    {
        const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;
        ulong multiplier = GoldenRatio;
        while (!TryFill(multiplier)) multiplier *= GoldenRatio;
        return multiplier;
    }

    private static bool TryFill(ulong multiplier)
    {
        Array.Clear(Keys);

        // The key of an empty word is zero, and so is its slot.
        Codes[0] = NoInstruction;
        foreach (Opcode opcode in Known.Opcodes)
        {
            ulong key = 0;
            for (int i = 0; i < opcode.Name.Length; i++) key |= (ulong)(opcode.Name[i] ^ ' ') << (8 * i);

            nuint slot = SlotOf(key, multiplier);
            if (slot == 0 || Keys[slot] != 0) return false;
            (Keys[slot], Codes[slot]) = (key, CodeOf(opcode));
        }

        return true;
    }
}
