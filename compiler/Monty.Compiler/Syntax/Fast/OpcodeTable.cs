using System.Runtime.CompilerServices;

namespace Monty.Compiler.Syntax.Fast;

/// <summary>
/// Finds an opcode with no branch: its letters and the byte that ends them are read as one 64-bit
/// key, and looked up in a perfect hash table.
/// </summary>
internal sealed class OpcodeTable
{
    public static readonly OpcodeTable Instance = new();

    private const int SlotBits = 10;

    private readonly Entry[] _entries = new Entry[1 << SlotBits];
    private readonly ulong _multiplier = 1;

    // About one multiplier in ten gives every key a slot of its own.
    private OpcodeTable()
    {
        while (!TryFill()) _multiplier = (_multiplier * 0x9E37_79B9_7F4A_7C15) + 2;
    }

    /// <summary>Keeps <paramref name="bytes"/> up to and including the first that is no letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Key(ulong bytes)
    {
        // Letters have bit 6 set; blanks and line ends do not.
        ulong others = ~bytes & 0x4040_4040_4040_4040;
        return bytes & (((others ^ (others - 1)) << 1) | 1);
    }

    /// <summary>The only entry that can have <paramref name="key"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Entry Candidate(ulong key) => ref _entries[(int)((key * _multiplier) >> (64 - SlotBits))];

    private bool TryFill()
    {
        Array.Clear(_entries);
        foreach (OpcodeInfo info in OpcodeInfo.All)
        {
            foreach (byte end in " \t\n\r"u8)
            {
                ulong key = end;
                for (int i = info.Name.Length - 1; i >= 0; i--) key = (key << 8) | info.Name[i];

                ref Entry entry = ref Candidate(key);
                if (entry.Key != 0) return false;
                entry = new Entry(key, info.Opcode, info.Name.Length);
            }
        }

        return true;
    }

    public readonly record struct Entry(ulong Key, Opcode Opcode, int Length);
}
