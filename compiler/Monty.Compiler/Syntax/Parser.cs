using Monty.Compiler.Syntax.Fast;
using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>Walks whole lines of a source from top to bottom, a block of instructions at a time.</summary>
internal sealed class Parser(SourceText source, TextSpan lines, int firstLine)
{
    // Below this many bytes the fast path cannot win back the building of its table.
    private const int FastPathThreshold = 4096;

    private int _position = lines.Start;
    private int _line = firstLine;

    public Parser(SourceText source)
        : this(source, new TextSpan(0, source.Bytes.Length), 1)
    {
    }

    /// <summary>Tests turn this off and on, to hold the two paths equal.</summary>
    public bool UsesFastPath { get; init; } = source.Bytes.Length >= FastPathThreshold;

    public int NextLine => _line;

    /// <returns>False if there were no more instructions.</returns>
    public bool Fill(InstructionBlock block)
    {
        ReadOnlySpan<byte> text = source.Bytes[..lines.End];
        block.Count = 0;
        while (_position < text.Length && !block.IsFull)
        {
            if (UsesFastPath && FastParser.TryParseBatch(text, ref _position, ref _line, block)) continue;

            if (LineParser.TryParseLine(text, _position, _line++, out Instruction instruction))
                block.Slots[block.Count++] = instruction;
            _position = Lines.Next(text, _position);
        }

        return block.Count > 0;
    }
}
