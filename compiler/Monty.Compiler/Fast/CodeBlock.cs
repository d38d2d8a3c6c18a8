using System.Buffers;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Fast;

/// <summary>
/// Some whole lines of a source, few enough to stay in the processor's cache, and what the parser made of them.
/// Every line has an index, even a blank one, so a line's number follows from it.
/// </summary>
internal sealed class CodeBlock(int readSize)
{
    /// <summary>Spare room around the text and after each array, so that they can be read in whole vectors.</summary>
    public const int Padding = 128;

    // Padding, which is never written and so stays zero, and then the text.
    private readonly ArrayBufferWriter<byte> _buffer = new(readSize + 1024);

    /// <summary>The <see cref="Opcode.Index"/> of each line, or another code of <see cref="OpcodeTable"/>.</summary>
    public readonly byte[] Codes = ForEachLine<byte>(readSize);

    /// <summary>Set only for a push.</summary>
    public readonly int[] Operands = ForEachLine<int>(readSize);

    /// <summary>The indexes of the lines whose first word is <c>push</c>.</summary>
    public readonly int[] Pushes = ForEachLine<int>(readSize);

    /// <summary>Where each line's first word starts in the text, and then the text's length.</summary>
    public readonly int[] Positions = ForEachLine<int>(readSize);

    /// <summary>A mask with a bit for each byte of the text.</summary>
    public ulong[] WhiteSpace { get; private set; } = new ulong[(readSize + 1024) / Scan.Stride];

    public ReadOnlySpan<byte> Text => _buffer.WrittenSpan[Padding..];

    public int Count { get; set; }

    public int FirstLine { get; set; }

    /// <summary>Where the block starts in the whole source.</summary>
    public int Offset { get; set; }

    /// <summary>The indexes of the first and last line in which the checker will find something.</summary>
    public (int First, int Last)? Faulty { get; set; }

    /// <summary>Replaces the text by the next lines of a source.</summary>
    /// <returns>False at its end.</returns>
    public bool TryRead(SourceReader reader)
    {
        _buffer.ResetWrittenCount();
        _buffer.Advance(Padding);
        if (!reader.TryReadLines(_buffer)) return false;

        // The parser needs zeros after the text, and a line end after the last line too.
        _buffer.GetSpan(Padding)[..Padding].Clear();
        if (!Lines.IsEnd(Text, Text.Length - 1)) _buffer.Write("\n"u8);
        if (WhiteSpace.Length * Scan.Stride < Text.Length + Padding)
            WhiteSpace = new ulong[_buffer.Capacity / Scan.Stride];
        return true;
    }

    public LineRange? LinesToCheck() => Faulty is (int first, int last)
        ? new LineRange(FirstLine + first, FirstLine + last, Offset + StartOf(first))
        : null;

    /// <summary>Parses one line with the simple parser. The node's span is within the block's text.</summary>
    public bool TryParseLine(int index, out Instruction instruction) =>
        LineParser.TryParseLine(Text, StartOf(index), FirstLine + index, out instruction);

    private int StartOf(int index) => Lines.StartOf(Text, Positions[index]);

    // Pinned, because most of it is never touched unless the collector moves it.
    private static T[] ForEachLine<T>(int readSize) =>
        GC.AllocateUninitializedArray<T>(readSize + Padding, pinned: true);
}
