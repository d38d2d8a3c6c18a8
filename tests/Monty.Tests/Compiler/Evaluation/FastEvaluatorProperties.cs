using CsCheck;
using Monty.Compiler;
using Monty.Compiler.Syntax;
using Monty.Fuzz;

namespace Monty.Tests.Compiler.Evaluation;

/// <summary>The fast path of the evaluator against the simple one.</summary>
public class FastEvaluatorProperties
{
    private static readonly Gen<string> Repeated = Gen.Select(
        Gen.OneOf(
            Gen.OneOf("push 7\n", "push -2147483648\npush -1\n", "pop\n", "nop 1\n", "mod\n", "div\n"),
            Generators.AnyOpcode.Select(name => $"{name}\n")),
        Gen.Int[1, 40],
        Repeat);

    private static readonly Gen<string> Program = Gen.OneOf(Generators.Program, Repeated).Array[1, 8]
        .Select(parts => Repeat("push 65537\n", parts.Length * 9) + string.Join("\npall\n", parts));

    [Fact]
    public void Both_paths_print_and_leave_the_same() => Compare(Gen.Const((int?)null), count: 500);

    [FastCheckFact]
    public void They_also_note_the_same() => Compare(Gen.Int[0, 5].Select(most => (int?)most), count: 1300);

    private static void Compare(Gen<int?> wrapsKept, int count) =>
        Gen.Select(Program, Gen.Int[1, 3000], wrapsKept).SampleSeeded(count, sample =>
        {
            (string program, int readSize, int? maxWraps) = sample;
            SyntaxTree tree = Compilation.Parse(program).Tree;
            Assert.Equal(Invariants.Observe(tree, maxWraps), Invariants.Observe(tree, maxWraps, readSize));
        });
}
