using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// The fast path of <see cref="LineParser"/>. A processor cannot predict which opcode comes next, or how a line is
/// spaced, so nothing here branches on either. A block goes through four loops, which find each line's first word,
/// look those words up, list the pushes, and read their operands. A line that they cannot read is marked as
/// <see cref="OpcodeTable.Unparsed"/>: it is malformed, or has something as rare as a Unicode space.
/// </summary>
internal static unsafe class FastParser
{
    public static void Parse(CodeBlock block, bool isChecked)
    {
        ParseOrdinaryLines(block, isChecked);
        ParseTheRest(block);
    }

    public static void ParseOrdinaryLines(CodeBlock block, bool isChecked)
    {
        fixed (byte* text = block.Text, codes = block.Codes)
        fixed (int* positions = block.Positions, operands = block.Operands, pushes = block.Pushes)
        fixed (ulong* whiteSpace = block.WhiteSpace)
        {
            int count = block.Count = FirstWords.Find(text, block.Text.Length, positions, whiteSpace);
            ParseOpcodes(text, positions, codes, count);

            // What follows the last line is no push, and stops the evaluator's loop.
            new Span<byte>(codes + count, Scan.Stride).Fill(OpcodeTable.Unparsed);
            int* endOfPushes = ListPushes(codes, count, pushes);
            ParseOperands(text, whiteSpace, positions, codes, operands, pushes, endOfPushes);
            block.Faulty = isChecked ? FaultyLines.Find(block, text, whiteSpace, positions, codes) : null;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ParseOpcodes(byte* text, int* positions, byte* codes, nint count)
    {
        // A word ends at white space. A comment's mark ends it at its first byte, so a comment is like a blank line.
        const ulong MarkThenSpaces = 0x2020_2020_2020_2000 | Words.CommentMark;
        Vector128<byte> markOrSpace = Vector128.Create(MarkThenSpaces).AsByte();
        ulong multiplier = OpcodeTable.Multiplier;
        fixed (ulong* keys = OpcodeTable.Keys)
        fixed (byte* codeOfSlot = OpcodeTable.Codes)
        {
            // Two lines at a time. There is a position after the last line's, so an odd count does no harm.
            for (nint i = 0; i < count; i += 2)
            {
                Vector128<byte> bytes = Vector128.Create(
                    Unsafe.ReadUnaligned<ulong>(text + (uint)positions[i]),
                    Unsafe.ReadUnaligned<ulong>(text + (uint)positions[i + 1])).AsByte();
                Vector128<byte> ends = Scan.IsBetween(bytes, '\t', '\r') | Vector128.Equals(bytes, markOrSpace);
                Vector128<ulong> pair = OpcodeTable.KeysOf(bytes, ends);
                LookUp(pair[0], multiplier, keys, codeOfSlot, codes + i);

                // With only SSE2, .NET would read pair[1] by way of memory.
                ulong secondKey = Vector128.Shuffle(pair, Vector128.Create(1UL))[0];
                LookUp(secondKey, multiplier, keys, codeOfSlot, codes + i + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LookUp(ulong key, ulong multiplier, ulong* keys, byte* codeOfSlot, byte* code)
    {
        nuint slot = OpcodeTable.SlotOf(key, multiplier);
        *code = codeOfSlot[slot];
        if (keys[slot] != key) *code = OpcodeTable.Unparsed;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int* ListPushes(byte* codes, int count, int* next)
    {
        byte push = Opcode.Push.Index;
        fixed (int* table = SetBits.Table)
        {
            for (int first = 0; first < count; first += Scan.Stride)
                next = SetBits.Append(next, table, Scan.Mask(codes + first, push), first);
        }

        return next;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ParseOperands(
        byte* text, ulong* whiteSpace, int* positions, byte* codes, int* operands, int* pushes, int* endOfPushes)
    {
        for (int* push = pushes; push < endOfPushes; push++)
        {
            nint i = (nint)(uint)*push;
            uint gap = (uint)(positions[i] + "push".Length);

            // Adding 1 carries through the gap, and sets the bit after it. The next white space ends the operand.
            ulong white = Scan.From(whiteSpace, gap), afterGap = white + 1, afterOperand = white & afterGap;

            // The second test follows from the first, but spares the count of zeros a test of its own.
            if (afterOperand != 0 && afterGap != 0)
            {
                uint start = gap + (uint)BitOperations.TrailingZeroCount(afterGap);
                uint end = gap + (uint)BitOperations.TrailingZeroCount(afterOperand);
                bool isOnThisLine = end < (uint)positions[i + 1];
                if (isOnThisLine && FastInteger.TryParse(text + start, text + end, operands + i)) continue;
            }

            codes[i] = OpcodeTable.Unparsed;
        }
    }

    // Only a malformed line stays unparsed.
    private static void ParseTheRest(CodeBlock block)
    {
        for (int i = 0; (i = Array.IndexOf(block.Codes, OpcodeTable.Unparsed, i)) < block.Count; i++)
        {
            if (!block.TryParseLine(i, out Instruction instruction)) block.Codes[i] = OpcodeTable.NoInstruction;
            else if (!instruction.IsMalformed) block.Codes[i] = instruction.Opcode.Index;
            block.Operands[i] = instruction.Operand;
        }
    }
}
