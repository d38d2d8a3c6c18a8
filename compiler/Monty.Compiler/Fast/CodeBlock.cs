using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Fast;

/// <summary>
/// A parsed chunk, with no more than a run needs: an opcode for each line, and an operand for each push.
/// A blank line or a comment is a <see cref="Opcode.Nop"/>, so a line's number follows from its index.
/// </summary>
internal sealed class CodeBlock(int readSize)
{
    public readonly Chunk Chunk = new(readSize + 1024);
    public readonly Opcode[] Opcodes = ForEachLine<Opcode>(readSize);
    public readonly int[] Operands = ForEachLine<int>(readSize);

    /// <summary>Where each line starts in the chunk.</summary>
    public readonly int[] Starts = ForEachLine<int>(readSize);

    public int Count { get; set; }

    public int FirstLine { get; set; }

    /// <summary>The index of the first instruction that more than a comment follows, or <see cref="Count"/>.</summary>
    public int FirstWithMoreText { get; set; }

    /// <summary>The whole node, with its span in the whole text.</summary>
    public Instruction this[int index]
    {
        get
        {
            LineParser.TryParseLine(Chunk.Text, Starts[index], FirstLine + index, out Instruction node);
            return node with { Span = new TextSpan(Chunk.Offset + node.Span.Start, Chunk.Offset + node.Span.End) };
        }
    }

    public ReadOnlySpan<byte> TextOf(Instruction node) =>
        Chunk.Text.Slice(node.Span.Start - Chunk.Offset, node.Span.Length);

    // Most of it is never touched, unless the collector moves it. So it is pinned.
    private static T[] ForEachLine<T>(int readSize) =>
        GC.AllocateUninitializedArray<T>(readSize + Chunk.Padding, pinned: true);
}
