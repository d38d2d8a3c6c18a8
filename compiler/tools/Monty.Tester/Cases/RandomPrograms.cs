using System.Globalization;
using System.Text;
using Monty.Compiler;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Tester.Cases;

/// <summary>
/// Seeded programs that get far before they fail, if they fail at all: each is run as it is written,
/// and an instruction that would stop it too soon, or be unfair, is drawn again.
/// </summary>
internal sealed class RandomPrograms(int seed, Fairness fairness)
{
    private static readonly int[] Edges = [0, 1, -1, 127, 128, 255, 256, 32767, 65536, int.MaxValue, int.MinValue];
    private static readonly string[] MalformedLines = ["push", "push x", "push 1x", "foo", "palll"];

    private readonly Random _random = new(seed);
    private readonly Opcode[] _opcodes = [.. Opcode.All.Where(opcode => fairness.Has(opcode.Name))];

    public IEnumerable<Case> Generate(int count) =>
        Enumerable.Range(1, count)
            .Select(number => new Case("random programs", $"program {number} of seed {seed}", Program()));

    private string Program()
    {
        // Each program has its own taste, so that some dwell on a few opcodes and some grow deep.
        Opcode[] favourites = [.. _opcodes.Where(opcode => opcode == Opcode.Pall || _random.Next(3) > 0)];
        double pushShare = fairness.Has("push") ? 0.25 + (0.35 * _random.NextDouble()) : 0;
        bool isUntidy = _random.Next(4) == 0, endsBadly = _random.Next(4) == 0;

        var machine = new Machine(SilentPrinter.Instance);
        var text = new StringBuilder();
        for (int tries = _random.Next(10) == 0 ? 600 : _random.Next(8, 120); tries > 0; tries--)
        {
            Opcode opcode = _random.NextDouble() < pushShare
                ? Opcode.Push
                : Pick(favourites.Length > 0 ? favourites : _opcodes);
            var instruction = new Instruction(opcode, opcode == Opcode.Push ? Value() : 0, 0, default);
            if (!IsSafe(instruction, machine.Values)) continue;

            opcode.Run(machine, instruction.Operand);
            string line = opcode.Name
                + (opcode == Opcode.Push ? " " + instruction.Operand.ToString(CultureInfo.InvariantCulture) : "");
            text.Append(isUntidy ? Untidy(line) : line).Append('\n');
        }

        if (fairness.Has("pall")) text.Append("pall\n");
        return endsBadly ? text.Append(BadEnding(machine.Values.Count)).ToString() : text.ToString();
    }

    private bool IsSafe(Instruction instruction, ValueRing values)
    {
        int needs = instruction.Opcode.Needs;
        if (needs > values.Count) return false;

        // Tried on a copy of the values that it needs.
        IEnumerable<string> pushes = Enumerable.Range(0, needs).Reverse().Select(depth => $"push {values[depth]}\n");
        Compilation trial = Compilation.Parse($"{string.Concat(pushes)}{instruction.Opcode.Name}");
        return needs == 0 || !trial.Check().Problems().Any(problem => problem.Rule.StopsProgram || !fairness.IsStrict);
    }

    private string BadEnding(int depth)
    {
        Opcode[] needy = [.. _opcodes.Where(opcode => opcode.Needs > 0)];
        if (needy.Length > 0 && fairness.Has("pop") && _random.Next(2) == 0)
        {
            Opcode last = Pick(needy);
            return string.Concat(Enumerable.Repeat("pop\n", Math.Max(0, depth - last.Needs + 1))) + last.Name + "\n";
        }

        bool IsFair(string line) => fairness.Has("push") || !line.StartsWith("push", StringComparison.Ordinal);
        return Pick([.. MalformedLines.Where(IsFair)]) + "\n";
    }

    private int Value() => _random.Next(10) switch
    {
        < 4 => _random.Next(-9, 20),
        < 7 => _random.Next(32, 127),
        < 9 => _random.Next(-100_000, 100_000),
        _ => Pick(Edges),
    };

    private string Untidy(string line) => _random.Next(12) switch
    {
        0 => "\n" + line,
        1 => "  " + line.Replace(" ", "   ", StringComparison.Ordinal) + " ",
        2 => line + " some words",
        3 when fairness.Has(Fairness.Comments) => "# a note\n" + line,
        4 when fairness.IsStrict => "\t" + line,
        _ => line,
    };

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];
}
