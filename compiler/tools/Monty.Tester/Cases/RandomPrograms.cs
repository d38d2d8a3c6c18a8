using System.Text;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Tester.Cases;

/// <summary>
/// Seeded programs that get far before they fail, if they fail at all: each is run as it is written,
/// and an instruction that would stop it too soon, or that may not be used, is drawn again.
/// </summary>
/// <param name="seed">It chooses the programs.</param>
/// <param name="fairness">What may be asked of the interpreter.</param>
/// <param name="isSound">Whether a piece of a program has nothing that the interpreter is known to get wrong.</param>
internal sealed class RandomPrograms(int seed, Fairness fairness, Func<TestProgram, bool> isSound)
{
    private static readonly int[] Edges = [0, 1, -1, 127, 128, 255, 256, 32767, 65536, int.MaxValue, int.MinValue];
    private static readonly string[] MalformedLines = ["push", "push x", "push 1x", "foo", "palll"];

    private readonly Random _random = new(seed);
    private readonly Opcode[] _opcodes = [.. Opcode.All.Where(opcode => fairness.Has(opcode.Name))];

    /// <summary>Each is made only when it is wanted.</summary>
    public IEnumerable<Case> Cases(int count) => Enumerable.Range(1, count)
        .Select(number => new Case("random programs", $"program {number} of seed {seed}", null, Program()));

    private TestProgram Program()
    {
        // Each program has its own taste, so that some dwell on a few opcodes and some grow deep.
        Opcode[] favourites = [.. _opcodes.Where(opcode => opcode == Opcode.Pall || _random.Next(3) > 0)];
        double pushShare = 0.25 + (0.35 * _random.NextDouble());
        bool isUntidy = _random.Next(4) == 0, endsBadly = _random.Next(4) == 0;

        var machine = new Machine(SilentPrinter.Instance);
        var text = new StringBuilder();
        for (int tries = _random.Next(10) == 0 ? 600 : _random.Next(8, 120); tries > 0; tries--)
        {
            Opcode opcode = _random.NextDouble() < pushShare ? Opcode.Push : Pick(favourites);
            int operand = opcode == Opcode.Push ? Value() : 0;
            string line = opcode == Opcode.Push ? TestProgram.Pushes(operand).TrimEnd('|') : opcode.Name;
            if (isUntidy) line = Untidy(line);

            // Only up to this depth can the harness check links.
            bool isTooDeep = opcode == Opcode.Push && machine.Values.Count == Feature.DeepestPlainStack;
            if (isTooDeep || !MayFollow(machine, opcode, line)) continue;

            opcode.Run(machine, operand);
            text.Append(line).Append('|');
        }

        if (MayFollow(machine, Opcode.Pall, "pall")) text.Append("pall|");
        if (!endsBadly) return text.ToString();

        TestProgram failing = text + BadEnding(machine.Values.Count);
        return fairness.IsWithinOnly(failing) && isSound(failing) ? failing : text.ToString();
    }

    // The line is tried on a copy of the mode and of the top of the stack.
    private bool MayFollow(Machine machine, Opcode opcode, string line)
    {
        int kept = Math.Min(machine.Values.Count, Math.Max(1, opcode.Needs));
        bool readsValues = opcode.Effect == Effect.Computes || Rule.ForBadTop(opcode) is not null;
        int[] top = [.. Enumerable.Range(0, kept).Select(depth => readsValues ? machine.Values[depth] : 1)];
        TestProgram piece = $"{new MachineState(top, machine.IsQueue).AsLines}{line}|";

        bool stops = opcode.Needs > kept || (readsValues && piece.StateAfter(int.MaxValue) is null);
        return !stops && !(readsValues && fairness.Excuses(piece)) && isSound(piece);
    }

    private string BadEnding(int depth)
    {
        Opcode[] needy = [.. _opcodes.Where(opcode => opcode.Needs > 0)];
        if (needy is [] || _random.Next(2) == 0) return Pick(MalformedLines);

        Opcode last = Pick(needy);
        return Experiments.Repeat("pop|", Math.Max(0, depth - last.Needs + 1)) + last.Name;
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
        0 => "|" + line,
        1 => "  " + line.Replace(" ", "   ", StringComparison.Ordinal) + " ",
        2 => line + " some words",
        3 when fairness.Has(Fairness.Comments) => "# a note|" + line,
        4 when fairness.IsStrict => "\t" + line,
        _ => line,
    };

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];
}
