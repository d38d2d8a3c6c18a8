using Monty.Tester.Cases;
using Monty.Tester.Watching;

namespace Monty.Tester.Reports;

/// <summary>A wrong link of the list, in words and as a picture.</summary>
internal static class LinkText
{
    private const int MaxNodesDrawn = 6;

    private static readonly string[] Ordinals = ["top", "second", "third", "fourth", "fifth"];

    /// <summary>The way that it points is known. Its field is named only if that was seen in the C.</summary>
    public static string Name(string? field) => field is null ? "upward link" : $"upward link ({field})";

    public static string Sentence(TestProgram program, WrongLink link)
    {
        int[] stack = program.StateAfter(link.Line)!.Values;
        string node = link.Depth < Ordinals.Length ? $"the {Ordinals[link.Depth]} node" : $"node {link.Depth + 1}";
        string actual = link.Target switch
        {
            WrongLink.ToNull => "is NULL",
            WrongLink.ToNoBlock => "points to freed memory or was never set",
            WrongLink.ToOtherBlock => "points to a node that is not in the list",
            _ => link.Target == link.Depth ? "points to itself" : $"points to {stack[link.Target]}",
        };
        string right = link.Depth == 0 ? "be NULL" : $"point to {stack[link.Depth - 1]}";
        return $"After {program.Lines[link.Line - 1].Code[0]} on line {link.Line}, "
            + $"the {Name(link.Field)} of {node} is wrong: it {actual}, and should {right}.";
    }

    /// <summary>The list from its top, and under it an arrow from the node to where its link points.</summary>
    public static string[] Picture(TestProgram program, WrongLink link)
    {
        int[] stack = program.StateAfter(link.Line)!.Values;
        if (Math.Max(link.Depth, link.Target) >= MaxNodesDrawn) return [];

        string list = "top -> ";
        var middles = new List<int>();
        foreach ((int depth, int value) in stack.Take(MaxNodesDrawn).Index())
        {
            if (depth > 0) list += depth == link.Depth ? " --> " : " <-> ";
            middles.Add(list.Length + ($"[{value}]".Length / 2));
            list += $"[{value}]";
        }

        int from = middles[link.Depth], to = link.Target < 0 ? from : middles[link.Target];
        string line = new('-', Math.Max(0, Math.Abs(from - to) - 1));
        string label = link.Field ?? "up";
        string arrow = link.Target switch
        {
            WrongLink.ToNull => $"'-- {label} --> NULL",
            < 0 => $"'-- {label} --> ?",
            _ => (from == to ? "^" : to < from ? $"^{line}'" : $"'{line}^") + $" {label}",
        };
        return [list + (stack.Length > MaxNodesDrawn ? " ..." : ""), new string(' ', Math.Min(from, to)) + arrow];
    }
}
