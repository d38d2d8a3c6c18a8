using Monty.Compiler.Syntax.Fast;
using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>Walks a source from top to bottom, a block of instructions at a time.</summary>
internal sealed class Parser(SourceText source)
{
    // Below this many bytes the fast path cannot win back the building of its table.
    private const int FastPathThreshold = 4096;

    private int _position;
    private int _line = 1;
    private FastParser? _fast;

    /// <summary>Tests turn this off and on, to hold the two paths equal.</summary>
    public bool UsesFastPath { get; init; } = source.Bytes.Length >= FastPathThreshold;

    /// <returns>False if the source had no more instructions.</returns>
    public bool Fill(InstructionBlock block)
    {
        ReadOnlySpan<byte> text = source.Bytes;
        block.Count = 0;
        while (_position < text.Length && !block.IsFull)
        {
            if (UsesFastPath && (_fast ??= new FastParser()).TryParseBatch(text, ref _position, ref _line, block)) continue;

            if (LineParser.TryParseLine(text, _position, _line++, out Instruction instruction))
                block.Slots[block.Count++] = instruction;
            _position = Lines.Next(text, _position);
        }

        return block.Count > 0;
    }
}
