using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>
/// A program's instructions, in order. Nodes are made as they are walked and then dropped: parsing a
/// line again is cheaper than touching fresh memory to keep it.
/// </summary>
internal sealed class SyntaxTree(SourceText source)
{
    public SourceText Source => source;

    /// <param name="position">Where to start, if not at the top.</param>
    /// <param name="line">The number of the line there.</param>
    public IEnumerable<Instruction> Instructions(int position = 0, int line = 1)
    {
        for (; position < source.Bytes.Length; position = Lines.Next(source.Bytes, position))
        {
            if (LineParser.TryParseLine(source.Bytes, position, line++, out Instruction instruction))
                yield return instruction;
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
