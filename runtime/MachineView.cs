using System.Diagnostics;

namespace Monty.Runtime;

/// <summary>What a debugger shows of a <see cref="Machine"/>, in place of the slots of its ring.</summary>
internal sealed class MachineView(Machine machine)
{
    private const int MaxInSummary = 8;

    public string Mode => machine.IsQueue ? "queue" : "stack";

    /// <summary>Top first, as <c>pall</c> prints them.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public int[] Values => Top(int.MaxValue);

    /// <summary>One line, such as <c>stack, top first: 3 2 1</c>.</summary>
    public override string ToString() => machine.Values.Count switch
    {
        0 => $"{Mode}, empty",
        <= MaxInSummary => $"{Mode}, top first: {string.Join(' ', Values)}",
        int depth => $"{Mode}, top first: {string.Join(' ', Top(MaxInSummary))} ... ({depth} deep)",
    };

    private int[] Top(int most)
    {
        int[] values = new int[Math.Min(most, machine.Values.Count)];
        for (int depth = 0; depth < values.Length; depth++) values[depth] = machine.Values[depth];
        return values;
    }
}
