using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>The lines <paramref name="First"/> to <paramref name="Last"/>, and the position where they start.</summary>
internal sealed record LineRange(int First, int Last, int Start)
{
    public static readonly LineRange All = new(1, int.MaxValue, 0);
}

/// <summary>
/// A program's instructions, in order. Nodes are made as they are walked and then dropped: parsing a
/// line again is cheaper than touching fresh memory to keep it.
/// </summary>
internal sealed class SyntaxTree(SourceText source)
{
    public SourceText Source => source;

    public IEnumerable<Instruction> Instructions() => Instructions(LineRange.All);

    public IEnumerable<Instruction> Instructions(LineRange range)
    {
        for (int start = range.Start, line = range.First; line <= range.Last && start < source.Bytes.Length; line++)
        {
            if (LineParser.TryParseLine(source.Bytes, start, line, out Instruction instruction))
                yield return instruction;
            start = Lines.Next(source.Bytes, start);
        }
    }

    /// <returns>A node with an empty span if the line has none.</returns>
    public Instruction InstructionAt(int line)
    {
        LineParser.TryParseLine(source.Bytes, Lines.Skip(source.Bytes, line - 1), line, out Instruction instruction);
        return instruction;
    }

    public bool HasMoreInstructionsThan(int count)
    {
        foreach (Instruction _ in Instructions())
        {
            if (--count < 0) return true;
        }

        return false;
    }
}
