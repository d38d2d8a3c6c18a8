using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// Spares the checker the lines in which it would find nothing. It must read one that is malformed, or that has code
/// after its instruction. Most text there is a remark, and its first word shows that.
/// </summary>
internal static unsafe class FaultyLines
{
    // By first byte, whether a word may be a number, stand before code, or be an opcode that our table lacks. A blank
    // means that the word is far off.
    private static readonly bool[] MayStartCode = MarkBytes([.. "0123456789+-,; \t"u8, .. Words.UnusualBlankStarts]);

    /// <returns>The indexes of the first and last such line, or null if there is none.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (int First, int Last)? Find(
        CodeBlock block, byte* text, ulong* whiteSpace, ushort* positions, byte* codes)
    {
        int first = int.MaxValue, last = -1;
        for (int start = 0; start < block.Count; start += Scan.Stride)
        {
            int count = Math.Min(Scan.Stride, block.Count - start);
            ulong suspects = Scan.Mask(codes + start, OpcodeTable.Unparsed) & (ulong.MaxValue >> (Scan.Stride - count));
            suspects |= Popcnt.X64.IsSupported
                ? MayHaveMoreCode<Choice.Yes>(text, whiteSpace, positions + start, codes + start, count)
                : MayHaveMoreCode<Choice.No>(text, whiteSpace, positions + start, codes + start, count);
            for (; suspects != 0; suspects &= suspects - 1)
            {
                int i = start + BitOperations.TrailingZeroCount(suspects);
                if (IsFaulty(block, i)) (first, last) = (Math.Min(first, i), i);
            }
        }

        return last < 0 ? null : (first, last);
    }

    private static bool IsFaulty(CodeBlock block, int index) =>
        block.TryParseLine(index, out Instruction instruction)
        && (instruction.IsMalformed || IgnoredText.FindCode(block.Text, instruction) is not null);

    /// <returns>A mask of those of the <paramref name="count"/> lines.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong MayHaveMoreCode<THasPopcnt>(
        byte* text, ulong* whiteSpace, ushort* positions, byte* codes, nint count)
    {
        // First, where the word after each instruction is. For most lines that is on a later line.
        uint* nextWords = stackalloc uint[Scan.Stride];
        ulong withMoreText = 0;
        for (nint i = count - 1; i >= 0; i--)
        {
            ulong white = Scan.From(whiteSpace, positions[i]);
            ulong laterWords = (white << 1) & ~white;
            ulong afterOperand = laterWords & (laterWords - (codes[i] == OpcodeTable.Push ? 1UL : 0UL));
            nextWords[i] = positions[i] + (uint)Scan.First<THasPopcnt>(afterOperand | (1UL << Scan.Window));
            withMoreText = (withMoreText << 1) + (nextWords[i] < positions[i + 1] ? 1UL : 0UL);
        }

        ulong multiplier = OpcodeTable.Multiplier, suspects = 0;
        fixed (bool* mayStartCode = MayStartCode)
        fixed (ulong* keys = OpcodeTable.Keys)
        {
            ulong comments = Scan.Mask(codes, OpcodeTable.NoInstruction);
            for (ulong lines = withMoreText & ~comments; lines != 0; lines &= lines - 1)
            {
                nint i = Scan.First<THasPopcnt>(lines);
                byte* word = text + nextWords[i];

                // An opcode counts even with a comma or a semicolon joined to it.
                Vector128<sbyte> bytes = Vector128.Load(word).AsSByte();
                Vector128<byte> ends = Vector128.LessThan(bytes, Vector128.Create((sbyte)'0')).AsByte()
                    | Scan.Is(bytes.AsByte(), (byte)';');
                ulong key = OpcodeTable.KeysOf(bytes.AsByte(), ends)[0];
                bool isOpcode = (keys[OpcodeTable.SlotOf(key, multiplier)] == key) & (key != 0);
                if (isOpcode | mayStartCode[*word]) suspects |= 1UL << (int)i;
            }
        }

        return suspects;
    }

    private static bool[] MarkBytes(ReadOnlySpan<byte> bytes)
    {
        bool[] isMarked = new bool[256];
        foreach (byte each in bytes) isMarked[each] = true;
        foreach (Opcode other in Opcode.All.Except(Known.Opcodes)) isMarked[(byte)other.Name[0]] = true;
        return isMarked;
    }
}
