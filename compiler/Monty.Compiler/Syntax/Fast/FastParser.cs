using System.Numerics;
using System.Runtime.CompilerServices;
using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax.Fast;

/// <summary>
/// The fast path of <see cref="LineParser"/>, to which it hands any line that is out of the ordinary.
/// Which opcode comes next cannot be predicted, so nothing here branches on it: a batch of lines goes
/// through three short loops, for the line starts, the opcodes and the operands.
/// </summary>
internal static unsafe class FastParser
{
    private const int BatchLines = 1024;
    private const int MaskBits = 64;
    private const int PushLength = 4;

    // Whole words are read, so the last bytes of the text are left to the simple path.
    private const int Margin = 32;

    /// <summary>
    /// Parses a batch of lines, and moves <paramref name="position"/> and <paramref name="line"/> past them.
    /// </summary>
    /// <returns>False if it could take no line.</returns>
    [SkipLocalsInit]
    public static bool TryParseBatch(ReadOnlySpan<byte> text, ref int position, ref int line, InstructionBlock block)
    {
        int room = block.Slots.Length - block.Count;
        if (room <= LineFinder.Stride || !BitConverter.IsLittleEndian) return false;

        Span<int> lineStarts = stackalloc int[BatchLines];
        fixed (byte* bytes = text)
        {
            int lineCount =
                LineFinder.Find(bytes, position, text.Length - Margin, lineStarts[..Math.Min(room, BatchLines)]);
            var slots = new Span<Instruction>(block.Slots, block.Count, lineCount);
            slots = slots[..ParseOpcodes(bytes, text, lineStarts, line, slots)];
            for (int first = 0; first < slots.Length; first += MaskBits)
                ParseOperands(bytes, text, slots.Slice(first, Math.Min(MaskBits, slots.Length - first)));

            block.Count += slots.Length;
            position = lineStarts[lineCount];
            line += lineCount;
            return lineCount > 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* SkipBlanks(byte* at)
    {
        while (*at is (byte)' ' or (byte)'\t') at++;
        return at;
    }

    /// <returns>How many of the lines, one for each slot, held an instruction.</returns>
    private static int ParseOpcodes(
        byte* bytes, ReadOnlySpan<byte> text, ReadOnlySpan<int> lineStarts, int firstLine, Span<Instruction> slots)
    {
        OpcodeTable table = OpcodeTable.Instance;
        int count = 0;
        for (int i = 0; i < slots.Length; i++)
        {
            byte* word = bytes + lineStarts[i];
            if (*word <= Words.CommentMark)
            {
                word = SkipBlanks(word);
                if (*word is Words.CommentMark or (byte)'\n' or (byte)'\r') continue;
            }

            int start = (int)(word - bytes);
            ulong key = OpcodeTable.Key(Unsafe.ReadUnaligned<ulong>(word));
            ref OpcodeTable.Entry entry = ref table.Candidate(key);
            if (entry.Key == key && key != 0)
            {
                slots[count++] =
                    new Instruction(entry.Opcode, 0, firstLine + i, new TextSpan(start, start + entry.Length));
            }
            else if (LineParser.TryParseLine(text, start, firstLine + i, out slots[count]))
            {
                count++;
            }
        }

        return count;
    }

    private static void ParseOperands(byte* bytes, ReadOnlySpan<byte> text, Span<Instruction> slots)
    {
        // The pushes are noted as bits. Appending them to a list would be a store whose address depends on
        // the opcode, and that holds up the loads behind it.
        ulong pushes = 0;
        for (int i = slots.Length - 1; i >= 0; i--) pushes = (pushes << 1) | (slots[i].Opcode == Opcode.Push ? 1u : 0u);

        for (; pushes != 0; pushes &= pushes - 1)
        {
            ref Instruction push = ref slots[BitOperations.TrailingZeroCount(pushes)];
            byte* operand = SkipBlanks(bytes + push.Span.Start + PushLength);
            int length = FastInteger.Parse(operand, out int value);
            if (length > 0 && operand[length] is (byte)'\n' or (byte)'\r' or (byte)' ' or (byte)'\t')
                push = push with { Operand = value, Span = push.Span with { End = (int)(operand - bytes) + length } };
            else
                LineParser.TryParseLine(text, push.Span.Start, push.Line, out push);
        }
    }
}
