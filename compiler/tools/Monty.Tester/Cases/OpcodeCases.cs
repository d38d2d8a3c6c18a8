using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;
using static Monty.Tester.Cases.Experiments;
using static Monty.Tester.Cases.TestProgram;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases for what each opcode does to a stack that is made of pushes.</summary>
internal static class OpcodeCases
{
    /// <summary>The order in which the course sets them. An opcode that it lacks comes last.</summary>
    public static readonly string[] CourseOrder =
    [
        .. "push pall pint pop swap add nop sub div mul mod comments pchar pstr rotl rotr stack queue".Split(' ')
            .Union(Fairness.Names),
    ];

    // All can be printed as characters. No result of the first two is like another, or like an operand.
    private static readonly int[] PlainValues = [119, 34, 72, 105, 33];

    private static readonly (string Operand, Feature Feature)[] Operands =
    [
        ("7", Feature.Of(Opcode.Push)), ("49", Feature.Of(Opcode.Push)), ("328", Feature.Of(Opcode.Push)),
        ("-1", Feature.Negative), ("-184", Feature.Negative), ("0", Feature.Zero),
        ("32768", Feature.Large), ("-32769", Feature.Large), ("1234567890", Feature.Large),
        ("2147483647", Feature.Large), ("-2147483648", Feature.Large),
        ("010", Feature.LeadingZeros), ("-009", Feature.LeadingZeros), ("00", Feature.LeadingZeros),
        ("-0", Feature.LeadingZeros), ("0000000000012", Feature.LeadingZeros),
    ];

    // 328 and -184 become 'H' if they are cut to a byte, and 37 is printf's '%'.
    private static readonly int[] Characters = [32, 37, 126, 127, 10, 1, 0, 128, 255, 256, 328, -1, -184];

    // Each sign, zero, the edges of 32 bits, and for each operator a result that a float or a short cannot hold.
    private static readonly int[][] Pairs =
    [
        [5, 17], [-17, 5], [17, -5], [-17, -5], [0, 3], [3, 0], [0, 0], [6, 6], [46340, 46339],
        [2147483646, 1], [-2147483647, 1], [2147483647, -1],
        [1000000007, 1100000009], [-1000000007, 1100000009], [2000000011, 3], [715827881, 3], [2147483647, 1000000007],
    ];

    /// <summary>Lines that push this many plain values.</summary>
    public static string Stack(int depth) => Pushes(PlainValues[..depth]);

    public static IEnumerable<Case> PushAndPall()
    {
        Feature push = Feature.Of(Opcode.Push), pall = Feature.Of(Opcode.Pall);
        foreach (int depth in Enumerable.Range(0, 3))
            yield return new("push", OnStack(depth), push, Stack(depth + 1), depth + 1, Stack(depth)) { IsBase = true };

        foreach (int depth in (int[])[2, 1, 3, 0])
        {
            // An interpreter that reads no line passes the pushes, but may fail the empty file. So that is a control.
            var test = new Case("pall", OnStack(depth), pall, Stack(depth) + "pall", depth + 1, Stack(depth), "");
            yield return depth == 0
                ? test with { Feature = Feature.EmptyPall }
                : test with { IsBase = true, SecondOpinion = Stack(depth) + Repeat("pint|pop|", depth - 1) + "pint" };
        }

        foreach (int depth in (int[])[2, 1, 3, 0])
        {
            Feature feature = depth == 0 ? Feature.EmptyPall : Feature.MoreAfterPall;
            Case test = AddLine("pall", $"leaves {OnStack(depth)} alone", feature, Stack(depth), "pall");
            yield return test with { Controls = [Stack(depth) + "push 9|pall"] };
        }

        foreach ((string operand, Feature feature) in Operands)
        {
            var test = new Case("push", $"the operand {operand}", feature, $"push {operand}|pall", 1, "push 1|pall");
            yield return test with { SecondOpinion = $"push {operand}|pint" };
        }
    }

    /// <summary>All but push, pall, stack and queue.</summary>
    public static IEnumerable<Case> OtherOpcodes() =>
        CourseOrder.Except(["push", "pall", "stack", "queue"]).Select(Opcode.Find).OfType<Opcode>().SelectMany(CasesOf);

    public static IEnumerable<Case> DeepStacks()
    {
        static string Counting(int count) => Pushes(Enumerable.Range(1, count));
        static Case Deep(string name, int count, Func<int, string> program) =>
            new("deep stacks", name, Feature.DeepStack, program(count), 0, program(3));

        yield return Deep("300 values", 300, count => Counting(count) + "pall");
        yield return Deep("5,000 values", 5000, count => Counting(count) + "pall");
        yield return Deep("2,000 in a queue", 2000, count => $"queue|{Counting(count)}pall");
        yield return Deep("2,000 rotated left", 2000, count => Counting(count) + "rotl|pall");
        yield return Deep("2,000 rotated right", 2000, count => Counting(count) + "rotr|pall");
        yield return Deep("a string of 2,000", 2000, count => Repeat("push 97|", count) + "pstr");
        yield return Deep("filled and emptied", 1500, count => Counting(count) + Repeat("pop|", count - 1) + "pall");
    }

    private static string OnStack(int depth) => depth == 0 ? "an empty stack" : Wording.Count(depth, "value");

    // The plainest use comes first: the checklist goes by it, and it makes the best example.
    private static IEnumerable<Case> CasesOf(Opcode opcode)
    {
        Case On(string name, string start, string? probe = null) =>
            AddLine(opcode.Name, name, Feature.Of(opcode), start, opcode.Name, probe);

        foreach (int depth in (int[])[2, 3, 4, 5, 1, 0]) yield return On(OnStack(depth), Stack(depth));

        // With no probe, the interpreter's clean-up meets just what the opcode left.
        foreach (int depth in Enumerable.Range(opcode.Needs, 2))
            yield return On($"{OnStack(depth)}, and then the end", Stack(depth), probe: "");
        if (opcode.Needs > 0) yield return On("an empty stack, on line 2", "nop|");

        foreach (int[] values in OddStacks(opcode))
            yield return On($"the values {string.Join(' ', values)}", Pushes(values));
    }

    // Values that the opcode may treat apart, the top last.
    private static List<int[]> OddStacks(Opcode opcode)
    {
        if (opcode.Effect == Effect.Computes) return [.. Pairs, [0]];

        List<int[]> stacks = [[-4], [0], [65, 0], [66, 0, 300, 67, 65], [-987654321, 2147483647, 1000000007]];
        if (opcode == Opcode.Pchar) stacks.AddRange(Characters.Select(value => new[] { 66, value }));
        if (opcode == Opcode.Pstr) stacks.AddRange(Characters.Select(value => new[] { 66, value, 65 }));
        return stacks;
    }
}
