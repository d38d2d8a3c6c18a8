using System.Text;
using CsCheck;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;

namespace Monty.Tests.Support;

internal static class Generators
{
    public static readonly Gen<int> Value = Gen.Frequency(
        (4, Gen.Int[1, 127]), (2, Gen.Int[-9, 9]), (2, Gen.Select(Gen.Int, Gen.Int[0, 24], (all, shift) => all >> shift)),
        (1, Gen.OneOf(int.MinValue, int.MaxValue, -1, 128)));

    private static readonly Gen<string> Push = Value.Select(value => $"push {value}");

    /// <summary>Each opcode but push. A new one is drawn too, as soon as it has its row.</summary>
    public static readonly Gen<string> AnyOpcode = NamesOf(opcode => opcode != Opcode.Push);

    // One that refuses some values, such as div or pchar, mostly gets one that it takes.
    private static readonly Gen<string> WithItsValue = Gen.Select(
        Gen.OneOf("", "stack\n"),
        Gen.Frequency((9, Gen.Int[1, 127]), (1, Value)),
        NamesOf(opcode => Rule.ForBadTop(opcode) is not null),
        (mode, value, name) => $"{mode}push {value}\n{name}");

    // Weighted so that most programs run for a while before they stop.
    private static readonly Gen<string> Line = Gen.Frequency(
        (280, Push),
        (440, NamesOf(opcode => opcode != Opcode.Push && Rule.ForBadTop(opcode) is null)),
        (30, WithItsValue),
        (20, Gen.OneOf("", "# note", "  pall  words", "\tpush\t+007")),
        (1, AnyOpcode),
        (2, Gen.OneOf("push", "push 1x", "push 2147483648", "jump")));

    // Some are longer than the 64 bytes that the fast parser sees at once.
    private static readonly Gen<string> Blanks = Gen.Frequency(
        (6, Gen.Const(" ")), (6, Gen.Char[" \t"].Array[1, 9].Select(blanks => new string(blanks))),
        (1, Gen.Int[40, 140].Select(count => new string(' ', count))));

    private static readonly Gen<string> TrailingText = Gen.Select(
        Blanks,
        Gen.Frequency(
            (6, Gen.OneOf("", "", "# why", "#", "and more", "pop the top", "7", "-1", "; pop", "pop;", ",2", "é")),
            (1, AnyOpcode)),
        string.Concat);

    /// <summary>Writes a line in any of the ways that mean the same, with its line end.</summary>
    public static readonly Gen<Func<string, string>> Spelling = Gen.Select(
        Gen.OneOf(Gen.Const(""), Blanks),
        Blanks,
        Gen.Frequency((2, Gen.Const("")), (1, TrailingText)),
        Gen.OneOf("\n", "\n", "\n", "\r\n", "\r\n", "\r", "\n\n", "\n \t\r\n", "\n  # push 1\n"),
        Func<string, string> (indent, gap, trailing, end) =>
            line => indent + line.Replace(" ", gap) + (line.Length > 0 ? trailing : "") + end);

    private static readonly Gen<string[]> ProgramLines =
        Gen.Select(Push.Array[0, 12], Line.Array[0, 300], (start, rest) => start.Concat(rest).ToArray());

    /// <summary>One in three is tidy. In the others, each line is spelled in its own way.</summary>
    public static readonly Gen<string> Program = Gen.Frequency(
        (1, Gen.Select(ProgramLines, Gen.OneOf("\n", "\r\n", "\r"), (lines, end) => string.Join(end, lines))),
        (2, Gen.Select(ProgramLines, Spelling.Array[312], Spell)));

    private static readonly Gen<string> Word =
        Gen.Frequency((1, Gen.OneOf("push", "push ", "\npush ")), (2, AnyOpcode));

    private static readonly Gen<string> Character =
        Gen.OneOf(
            "\n", "\n", "\r", "\r\n", " ", "\t", "#", "-", "+", "0", "\0", "\v", "\u00A0", "\u200B", "\uFEFF", "😀");

    private static readonly Gen<string> Number =
        Gen.Select(Gen.Long[0, 30_000_000_000], Gen.Int[0, 34], (number, shift) => $"{number >> shift}");

    private static readonly Gen<byte[]> Mark =
        Gen.OneOf<byte[]>([0xFF, 0xFE], [0xFE, 0xFF], [0xFF, 0xFE, 0, 0], [0, 0, 0xFE, 0xFF]);

    private static readonly Gen<byte[]> Fragment = Gen.Frequency(
        (17, Gen.Frequency((6, Word), (8, Character), (3, Number)).Select(Encoding.UTF8.GetBytes)),
        (1, Gen.Byte.Array[1, 4]));

    /// <summary>Any bytes, but mostly pieces of Monty, so that every branch of the parser is met.</summary>
    public static readonly Gen<byte[]> Bytes = Gen.Frequency(
        (8, Fragment.Array[0, 120].Select(fragments => fragments.SelectMany(fragment => fragment).ToArray())),
        (1, Gen.Byte.Array[0, 200]),
        (1, Gen.Select(Mark, Gen.Byte.Array[0, 60], (mark, rest) => mark.Concat(rest).ToArray())));

    private static Gen<string> NamesOf(Func<Opcode, bool> isWanted) =>
        Gen.OneOf(Opcode.All.Where(isWanted).Select(opcode => opcode.Name).ToArray());

    public static string Spell(string[] lines, Func<string, string>[] spellings) =>
        string.Concat(lines.Zip(spellings, (line, spell) => spell(line)));

    /// <summary>Checks the same samples on every run. CsCheck's own seed would fix only the first.</summary>
    public static void SampleSeeded<T>(this Gen<T> generator, int count, Action<T> assert)
    {
        var seeds = new Random(2026);
        for (int i = 0; i < count; i++)
        {
            string seed = new PCG(1, (ulong)seeds.NextInt64()).ToString();
            try
            {
                generator.Sample(assert, seed: seed, iter: 1, threads: 1);
            }
            catch (CsCheckException)
            {
                // Again from that seed, now with tries to spare for shrinking.
                generator.Sample(assert, seed: seed, iter: 2000, threads: 1);
                throw;
            }
        }
    }
}
