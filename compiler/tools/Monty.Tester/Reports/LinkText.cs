using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Runtime;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Reports;

/// <summary>A wrong link of the list, in words and as a picture.</summary>
internal static class LinkText
{
    private const int MaxNodesDrawn = 6;

    private static readonly string[] Ordinals = ["top", "second", "third", "fourth", "fifth"];

    public static string Sentence(Sighting sighting)
    {
        WrongLink link = sighting.Link!;
        int[] stack = StackAfter(sighting);
        string node = link.Depth < Ordinals.Length ? $"the {Ordinals[link.Depth]} node" : $"node {link.Depth + 1}";
        string actual = link.Target switch
        {
            WrongLink.ToNull => "is NULL",
            WrongLink.ToNoBlock => "points to freed memory or was never set",
            WrongLink.ToOtherBlock => "points to a node that is not in the list",
            _ => link.Target == link.Depth ? "points to itself" : $"points to {stack[link.Target]}",
        };
        string right = link.Depth == 0 ? "be NULL" : $"point to {stack[link.Depth - 1]}";
        return $"After {sighting.Opcode?.Name} on line {link.Line}, the {link.Name} of {node} is wrong: "
            + $"it {actual}, and should {right}.";
    }

    /// <summary>The list from its top, and under it an arrow from the node to where its link points.</summary>
    public static string[] Picture(Sighting sighting)
    {
        WrongLink link = sighting.Link!;
        int[] stack = StackAfter(sighting);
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
        string arrow = link.Target switch
        {
            WrongLink.ToNull => $"'-- {link.Name} --> NULL",
            < 0 => $"'-- {link.Name} --> ?",
            _ => (from == to ? "^" : to < from ? $"^{line}'" : $"'{line}^") + $" {link.Name}",
        };
        return [list + (stack.Length > MaxNodesDrawn ? " ..." : ""), new string(' ', Math.Min(from, to)) + arrow];
    }

    /// <summary>For wrong links that changed no result: one note, on the opcodes that no entry names.</summary>
    public static IEnumerable<string> Notes(IEnumerable<Trial> trials, IReadOnlyList<Cause> causes)
    {
        IEnumerable<Opcode?> reported =
            causes.SelectMany(cause => cause.Sightings).Where(each => each.Sighting.Link is not null)
                .Select(each => each.Sighting.Opcode);
        List<Sighting> harmless =
        [
            .. (from trial in trials
                where !trial.HasFailed && trial.Case.FailingAllocation == 0
                from link in trial.Actual.Seen?.WrongLinks.Take(1) ?? []
                orderby trial.Case.Source.Length
                select new Sighting(trial, new(SymptomKind.WrongLink), link.Line) { Link = link })
                .ExceptBy(reported, sighting => sighting.Opcode),
        ];
        if (harmless is not [var first, .. var rest]) yield break;

        List<string> names = [.. rest.Select(each => each.Opcode!.Name)];
        string others = names is [] ? "" : $"\nA link is also wrong after {Wording.List(names)}.";
        yield return string.Join('\n', [Sentence(first), .. Picture(first)]) + others
            + "\nThat changed no result here, but it will for code that follows the link. --strict fails it.";
    }

    private static int[] StackAfter(Sighting sighting)
    {
        Stepper stepper = Compilation.Parse(sighting.Trial.Case.Source).StepThrough();
        foreach (Instruction instruction in stepper.Instructions.TakeWhile(each => each.Line <= sighting.Line))
            stepper.Step(instruction);
        return new MachineView(stepper.Machine).Values;
    }
}
