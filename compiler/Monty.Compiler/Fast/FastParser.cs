using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// The fast path of <see cref="LineParser"/>. A processor cannot predict which opcode comes next, or how a line is
/// spaced, so nothing here branches on either at each line. A block goes through loops that find each line's first word,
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
        fixed (byte* text = block.ShortText, codes = block.Codes)
        fixed (ushort* positions = block.Positions, pushes = block.Pushes)
        fixed (int* operands = block.Operands)
        fixed (ulong* whiteSpace = block.WhiteSpace)
        {
            int count = block.Count = FirstWords.Find(text, block.ShortText.Length, positions, whiteSpace);
            ParseOpcodes(text, positions, codes, count);
            if (block.LongLine > 0) codes[0] = OpcodeTable.Unparsed;

            // What follows the last line is no push, and stops the evaluator's loop.
            new Span<byte>(codes + count, Scan.Stride).Fill(OpcodeTable.Unparsed);
            Operands.Parse(text, whiteSpace, positions, codes, operands, pushes, ListPushes(codes, count, pushes));
            block.Faulty = isChecked ? FaultyLines.Find(block, text, whiteSpace, positions, codes) : null;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ParseOpcodes(byte* text, ushort* positions, byte* codes, nint count)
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
                Vector128<byte> bytes = Scan.Pair(text + positions[i], text + positions[i + 1]);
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
    private static ushort* ListPushes(byte* codes, int count, ushort* next)
    {
        Vector128<ushort> offset = default;
        fixed (ushort* table = SetBits.Table)
        {
            for (int first = 0; first < count; first += Scan.Stride)
                next = SetBits.Append(next, table, Scan.Mask(codes + first, OpcodeTable.Push), ref offset);
        }

        return next;
    }

    // Only a malformed line, or one with an opcode that is not known here, stays unparsed.
    private static void ParseTheRest(CodeBlock block)
    {
        for (int i = 0; (i = Array.IndexOf(block.Codes, OpcodeTable.Unparsed, i)) < block.Count; i++)
        {
            bool hasInstruction = block.TryParseLine(i, out Instruction instruction);
            block.Codes[i] = hasInstruction ? OpcodeTable.CodeOf(instruction.Opcode) : OpcodeTable.NoInstruction;
            block.Operands[i] = instruction.Operand;
        }
    }
}
