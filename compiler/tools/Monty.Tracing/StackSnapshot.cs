using Monty.Compiler.Evaluation;
using Monty.Runtime;

namespace Monty.Tracing;

/// <summary>A value, and the line that made it.</summary>
internal readonly record struct Cell(int Value, int Origin);

/// <summary>The two ends of the stack at one moment. Its size does not grow with the stack.</summary>
internal sealed class StackSnapshot(Stepper stepper)
{
    public const int TopCells = 32;
    public const int BottomCells = 3;

    public string Mode { get; } = stepper.Machine.IsQueue ? "queue" : "stack";

    public int Depth { get; } = stepper.Machine.Values.Count;

    /// <summary>The first cells, top first.</summary>
    public Cell[] Top { get; } = Copy(stepper.Machine.Values, stepper.Origins, 0, TopCells);

    /// <summary>The last cells, top first. In a shallow stack they are among <see cref="Top"/> too.</summary>
    public Cell[] Bottom { get; } =
        Copy(
            stepper.Machine.Values, stepper.Origins, Math.Max(0, stepper.Machine.Values.Count - BottomCells),
            BottomCells);

    /// <summary>
    /// The values, top first. A stack too deep for the width keeps its bottom, where rotl and a queue's push show.
    /// </summary>
    public string Describe(int width)
    {
        string whole = string.Join(' ', Top.Select(cell => cell.Value));
        if (Depth == Top.Length && whole.Length <= width) return whole;

        string withBottom = $" ... {Bottom[^1].Value} ({Depth} deep)";
        string withoutBottom = $" ... ({Depth} deep)";
        int topEnd = $"{Top[0].Value}".Length;
        string ending = topEnd + withBottom.Length <= width ? withBottom : withoutBottom;
        int room = Math.Clamp(width - ending.Length, 0, whole.Length - 1);
        return whole[..Math.Max(topEnd, whole.LastIndexOf(' ', room))] + ending;
    }

    private static Cell[] Copy(ValueRing values, ValueRing lines, int firstDepth, int most)
    {
        var cells = new Cell[Math.Min(most, values.Count - firstDepth)];
        for (int i = 0; i < cells.Length; i++) cells[i] = new Cell(values[firstDepth + i], lines[firstDepth + i]);
        return cells;
    }
}
