using System.Buffers.Binary;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// The lines that <see cref="FastParser"/> leaves: blank, indented or commented ones are still read quickly,
/// and anything stranger goes to <see cref="LineParser"/>.
/// </summary>
internal static class UntidyLines
{
    /// <returns>The line's opcode. If that is <c>push</c>, its operand is still to be read.</returns>
    public static Opcode ParseOpcode(CodeBlock block, int index)
    {
        byte[] text = block.Chunk.Bytes;
        (int start, int end) = PlainWord(text, block.Starts[index]);

        ulong bytes = BinaryPrimitives.ReadUInt64LittleEndian(text.AsSpan(start));
        if (OpcodeTable.Find(bytes, end - start) is not { } opcode) return ParseSimply(block, index);
        if (opcode != Opcode.Push) NoteMoreText(block, index, end);
        return opcode;
    }

    public static void ParsePush(CodeBlock block, int index)
    {
        byte[] text = block.Chunk.Bytes;
        (int opcodeStart, int opcodeEnd) = PlainWord(text, block.Starts[index]);
        (int start, int end) = PlainWord(text, opcodeEnd);
        bool isPushAlone = opcodeEnd - opcodeStart == "push".Length;
        if (isPushAlone && LineParser.TryParseInteger(text.AsSpan(start..end), out block.Operands[index]))
            NoteMoreText(block, index, end);
        else
            block.Opcodes[index] = ParseSimply(block, index);
    }

    // Words as if spaces and tabs were the only blanks. With another blank in it, one is no opcode or number.
    private static (int Start, int End) PlainWord(byte[] text, int start)
    {
        while (text[start] is (byte)' ' or (byte)'\t') start++;
        int end = start;
        while (text[end] is not ((byte)' ' or (byte)'\t' or (byte)'\n' or (byte)'\r')) end++;
        return (start, end);
    }

    private static Opcode ParseSimply(CodeBlock block, int index)
    {
        if (!LineParser.TryParseLine(block.Chunk.Text, block.Starts[index], 0, out Instruction node)) return Opcode.Nop;

        block.Operands[index] = node.Operand;
        NoteMoreText(block, index, node.Span.End);
        return node.Opcode;
    }

    private static void NoteMoreText(CodeBlock block, int index, int instructionEnd)
    {
        if (index < block.FirstWithMoreText && Words.HasMoreCode(block.Chunk.Text, instructionEnd))
            block.FirstWithMoreText = index;
    }
}
