using Monty.Compiler.Syntax.Fast;
using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>
/// A program's instructions, in order. Nodes are made as they are walked and then dropped: parsing a
/// line again is cheaper than touching fresh memory to keep it.
/// </summary>
internal sealed class SyntaxTree(SourceText source)
{
    private const int BlockCapacity = 8192;

    // Below this many bytes, starting a thread costs more than it saves.
    private const int ParseAheadThreshold = 2 << 20;

    public SourceText Source => source;

    /// <summary>The instructions in blocks. A block is valid until the next one is asked for.</summary>
    public IEnumerable<InstructionBlock> Blocks() =>
        source.Bytes.Length >= ParseAheadThreshold && Environment.ProcessorCount > 1
            ? new ParseAhead(source).Blocks()
            : BlocksOf(new Parser(source));

    public IEnumerable<Instruction> Instructions() => Flatten(Blocks());

    public IEnumerable<Instruction> InstructionsFrom(Instruction first) =>
        Flatten(BlocksOf(new Parser(source, first.Span with { End = source.Bytes.Length }, first.Line)));

    public bool HasMoreInstructionsThan(int count)
    {
        var block = new InstructionBlock(count + 1);
        return new Parser(source).Fill(block) && block.IsFull;
    }

    private static IEnumerable<Instruction> Flatten(IEnumerable<InstructionBlock> blocks)
    {
        foreach (InstructionBlock block in blocks)
        {
            for (int i = 0; i < block.Count; i++) yield return block.Slots[i];
        }
    }

    private IEnumerable<InstructionBlock> BlocksOf(Parser parser)
    {
        var block = new InstructionBlock(Math.Min(BlockCapacity, source.Bytes.Length));
        while (parser.Fill(block)) yield return block;
    }
}
