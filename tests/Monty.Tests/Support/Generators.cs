using System.Text;
using CsCheck;

namespace Monty.Tests.Support;

internal static class Generators
{
    public static readonly Gen<int> Value = Gen.Frequency(
        (4, Gen.Int[1, 127]), (2, Gen.Int[-9, 9]), (2, Gen.Int), (1, Gen.OneOf(int.MinValue, int.MaxValue, -1, 128)));

    private static readonly Gen<string> Push = Value.Select(value => $"push {value}");

    // Weighted so that most programs run for a while before they stop.
    private static readonly Gen<string> Line = Gen.Frequency(
        (140, Push),
        (120, Gen.OneOf("pall", "pall", "pint", "pstr", "rotl", "rotr", "swap", "stack", "queue", "nop")),
        (90, Gen.OneOf("pop", "pop", "add", "sub", "mul")),
        (20, Gen.Select(Push, Gen.OneOf("div", "mod"), (push, divide) => $"{push}\n{divide}")),
        (6, Gen.Const("stack\npush 65\npchar")),
        (10, Gen.OneOf("", "# note", "  pall  words", "\tpush\t+007")),
        (1, Gen.OneOf("pchar", "push", "push 1x", "push 2147483648", "jump")));

    public static readonly Gen<string> Program = Gen.Select(
        Push.Array[0, 12],
        Line.Array[0, 300],
        Gen.OneOf("\n", "\r\n", "\r"),
        (start, rest, end) => string.Join(end, [.. start, .. rest]));

    private static readonly Gen<string> Word =
        Gen.OneOf("push", "push ", "\npush ", "pall", "pop", "pchar", "queue", "add", "div");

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
