using System.Numerics;
using System.Runtime.CompilerServices;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// The fast path of <see cref="LineParser"/>. Which opcode comes next cannot be predicted, so nothing here
/// branches on it: a chunk goes through three short loops, for the line starts, the opcodes and the operands.
/// Each leaves a line that is not tidy to <see cref="UntidyLines"/>, and so makes no call and stays in registers.
/// </summary>
internal static unsafe class FastParser
{
    private const int Stride = 64;

    public static void Parse(CodeBlock block)
    {
        // The last line tells how lines end here. One that ends otherwise is untidy.
        ReadOnlySpan<byte> chunk = block.Chunk.Text;
        int endLength = chunk is [.., (byte)'\r', (byte)'\n'] ? 2 : 1;
        byte lineEnd = chunk[^endLength];

        fixed (byte* text = chunk)
        fixed (Opcode* opcodes = block.Opcodes)
        fixed (int* starts = block.Starts, operands = block.Operands)
        fixed (OpcodeTable.Entry* table = lineEnd == '\n' ? OpcodeTable.ForLf : OpcodeTable.ForCr)
        {
            int count = block.FirstWithMoreText = block.Count = LineFinder.Find(text, chunk.Length, starts);
            for (int i = 0; (i = ParseOpcodes(text, starts, opcodes, table, i, count)) < count; i++)
                opcodes[i] = UntidyLines.ParseOpcode(block, i);

            // What follows the block is no push, and stops a run.
            new Span<Opcode>(opcodes + count, Stride).Fill(Opcode.UnknownWord);
            for (int first = 0; first < count; first += Stride)
            {
                ulong pushes = LineFinder.Bits((byte*)opcodes + first, (byte)Opcode.Push);
                ulong untidy = ParseOperands(text, starts + first, operands + first, pushes, lineEnd, endLength);
                for (; untidy != 0; untidy &= untidy - 1)
                    UntidyLines.ParsePush(block, first + BitOperations.TrailingZeroCount(untidy));
            }
        }
    }

    /// <returns>The index of the first untidy line from <paramref name="i"/>, or the count.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ParseOpcodes(
        byte* text, int* starts, Opcode* opcodes, OpcodeTable.Entry* table, nint i, nint count)
    {
        for (; i < count; i++)
        {
            ulong bytes = Unsafe.ReadUnaligned<ulong>(text + starts[i]);
            OpcodeTable.Entry* entry = table + OpcodeTable.SlotOf(bytes);
            if ((bytes & entry->Mask) != entry->Key) break;
            opcodes[i] = entry->Opcode;
        }

        return (int)i;
    }

    /// <returns>The bits of <paramref name="pushes"/> whose lines are untidy.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong ParseOperands(
        byte* text, int* starts, int* operands, ulong pushes, byte lineEnd, nint endLength)
    {
        const uint Push = 'p' | ('u' << 8) | ('s' << 16) | ('h' << 24);
        ulong untidy = 0;
        for (; pushes != 0; pushes &= pushes - 1)
        {
            nint i = BitOperations.TrailingZeroCount(pushes);
            byte* start = text + starts[i], end = text + starts[i + 1] - endLength;
            bool isTidy = Unsafe.ReadUnaligned<uint>(start) == Push && start[4] == ' ' && *end == lineEnd;
            if (!isTidy || !FastInteger.TryParse(start + 5, end, operands + i)) untidy |= 1UL << (int)i;
        }

        return untidy;
    }
}
