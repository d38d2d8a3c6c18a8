using System.Runtime.CompilerServices;

namespace Monty.Compiler.Syntax;

/// <summary>Finds an opcode from its letters read as one 64-bit key, with no branch: a perfect hash table.</summary>
internal sealed class OpcodeLookup
{
    public const int MaxWordLength = sizeof(ulong);
    public static readonly OpcodeLookup Instance = new();

    private const int SlotBits = 6;
    private const ulong Spaces = 0x2020_2020_2020_2020;

    private readonly ulong[] _keys = new ulong[1 << SlotBits];
    private readonly Opcode[] _opcodes = new Opcode[1 << SlotBits];
    private readonly ulong _multiplier = 1;

    // About one multiplier in ten gives every opcode a slot of its own.
    private OpcodeLookup()
    {
        while (!TryFill()) _multiplier = (_multiplier * 0x9E37_79B9_7F4A_7C15) + 2;
    }

    /// <summary>The key of the word in the first <paramref name="length"/> bytes of <paramref name="bytes"/>.</summary>
    // No word holds a space, so no letter becomes zero, and "\0pop" differs from "pop".
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Key(ulong bytes, int length) => (bytes ^ Spaces) << (64 - (8 * length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind(ulong key, out Opcode opcode)
    {
        int slot = Slot(key);
        opcode = _opcodes[slot];
        return _keys[slot] == key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Slot(ulong key) => (int)((key * _multiplier) >> (64 - SlotBits));

    private bool TryFill()
    {
        Array.Clear(_keys);
        foreach (OpcodeInfo info in OpcodeInfo.All)
        {
            ulong bytes = 0;
            for (int i = 0; i < info.Name.Length; i++) bytes |= (ulong)info.Name[i] << (8 * i);

            ulong key = Key(bytes, info.Name.Length);
            int slot = Slot(key);
            if (_keys[slot] != 0) return false;
            _keys[slot] = key;
            _opcodes[slot] = info.Opcode;
        }

        return true;
    }
}
