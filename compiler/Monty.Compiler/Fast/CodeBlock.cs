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

    // How much of a line may be left over from the read before, and still be parsed with the rest.
    private const int LongestStart = 1024;

    // Padding, which is never written and so stays zero, and then the text.
    private readonly ArrayBufferWriter<byte> _buffer = new(Padding + LongestStart + readSize + Padding);

    /// <summary>The code of each line, as <see cref="OpcodeTable"/> has them.</summary>
    public readonly byte[] Codes = ForEachLine<byte>(readSize);

    /// <summary>Set only for a push.</summary>
    public readonly int[] Operands = ForEachLine<int>(readSize);

    /// <summary>The indexes of the lines whose first word is <c>push</c>.</summary>
    public readonly ushort[] Pushes = ForEachLine<ushort>(readSize);

    /// <summary>Where each line's first word starts in <see cref="ShortText"/>, and then that text's length.</summary>
    public readonly ushort[] Positions = ForEachLine<ushort>(readSize);

    /// <summary>A mask with a bit for each byte of <see cref="ShortText"/>.</summary>
    public readonly ulong[] WhiteSpace = new ulong[(LongestStart + readSize + (2 * Padding)) / Scan.Stride];

    public ReadOnlySpan<byte> Text => _buffer.WrittenSpan[Padding..];

    /// <summary>Zero, or the length of a first line that makes the text longer than a read. No other line can.</summary>
    public int LongLine { get; private set; }

    /// <summary>The text with a long line left blank, so that every position fits in 16 bits.</summary>
    public ReadOnlySpan<byte> ShortText => Text[LongLine..];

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
        LongLine = Text.Length > LongestStart + readSize ? Lines.EndOf(Text, 0) : 0;
        return true;
    }

    public LineRange? LinesToCheck() => Faulty is (int first, int last)
        ? new LineRange(FirstLine + first, FirstLine + last, Offset + StartOf(first))
        : null;

    /// <summary>Parses one line with the simple parser. The node's span is within the block's text.</summary>
    public bool TryParseLine(int index, out Instruction instruction) =>
        LineParser.TryParseLine(Text, StartOf(index), FirstLine + index, out instruction);

    private int StartOf(int index) => Lines.StartOf(Text, LongLine + Positions[index]);

    // Pinned, because most of it is never touched unless the collector moves it.
    private static T[] ForEachLine<T>(int readSize) =>
        GC.AllocateUninitializedArray<T>(readSize + Padding, pinned: true);
}
