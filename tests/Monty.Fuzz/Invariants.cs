using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Lowering;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Fuzz;

/// <summary>What must hold for any bytes at all. The fuzzer and a property test both call this.</summary>
internal static class Invariants
{
    public static void Check(byte[] bytes)
    {
        Compilation compilation = Compilation.Load(new MemoryStream(bytes), "fuzz.m");
        SyntaxTree tree = compilation.Tree;

        // Repeated, so that even a short input is long enough for the fast path.
        var repeated = new SourceText((byte[])[.. bytes, .. bytes, .. bytes, .. new byte[100]], "fuzz.m");
        Require(
            Parse(repeated, usesFastPath: true).SequenceEqual(Parse(repeated, usesFastPath: false)),
            "the parser's paths differ");

        var expected = Run(machine => Evaluator.Run(tree, machine));
        Require(Run(compilation.Body(OptimizationLevel.Direct)) == expected, "-O0 differs from the evaluator");
        Require(Run(compilation.Body(OptimizationLevel.Folded)) == expected, "-O1 differs from the evaluator");
        Require(
            Run(
                machine =>
                    InMemoryBackEnd.Run(
                        FoldedLowering.Lower(new Rehearsal { KeepsOutput = true, TextBudget = 0 }.Run(tree)), machine)) == expected,
            "a replay differs from the evaluator");

        List<Diagnostic> diagnostics = [.. compilation.GetDiagnostics()];
        int? faultLine = diagnostics.Find(diagnostic => diagnostic.Rule.StopsProgram)?.Line;
        Require(
            faultLine is null
                ? expected.Status == 0
                : expected.Error.StartsWith($"L{faultLine}: ", StringComparison.Ordinal),
            "the checker and the run disagree");
        foreach (Diagnostic diagnostic in diagnostics)
        {
            Require(!(diagnostic + diagnostic.Hint).Any(char.IsControl), "a diagnostic holds a control character");
            Require(
                diagnostic.Column <= diagnostic.EndColumn && diagnostic.EndColumn <= diagnostic.SourceLine.Length + 1,
                "a diagnostic lies outside its line");
        }
    }

    public static List<Instruction> Parse(SourceText source, bool usesFastPath)
    {
        var parser = new Parser(source) { UsesFastPath = usesFastPath };
        var block = new InstructionBlock(300);
        var all = new List<Instruction>();
        while (parser.Fill(block)) all.AddRange(block.Instructions);
        return all;
    }

    private static (string Output, string Error, int Status) Run(ProgramBody body)
    {
        MemoryStream output = new(), error = new();
        int status = Host.Run(output, error, body);
        return (LosslessUtf8.Decode(output.ToArray()), LosslessUtf8.Decode(error.ToArray()), status);
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds) throw new InvalidOperationException(otherwise);
    }
}
