using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Fast;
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

        var expected = Run(machine => Evaluator.RunSimply(tree, machine, null));
        Require(ParseFast(tree.Source, readSize: 61).SequenceEqual(ParseSimply(tree)), "the parser's paths differ");
        Require(
            Run(machine => FastEvaluator.Run(tree.Source, machine, null)) == expected, "the evaluator's paths differ");
        Require(Run(compilation.Body(OptimizationLevel.Direct)) == expected, "-O0 differs from the evaluator");
        Require(Run(compilation.Body(OptimizationLevel.Folded)) == expected, "-O1 differs from the evaluator");
        Require(
            Run(
                machine =>
                    InMemoryBackEnd.Run(
                        FoldedLowering.Lower(new Rehearsal { KeepsOutput = true, TextBudget = 0 }.Run(tree)),
                        machine)) == expected,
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

    /// <summary>
    /// All that a run needs of a program. A <c>nop</c> is left out, as it is the same as a blank line.
    /// </summary>
    public static IEnumerable<(int Line, Opcode Opcode, int Operand)> ParseSimply(SyntaxTree tree) =>
        from node in tree.Instructions()
        where node.Opcode != Opcode.Nop
        select (node.Line, node.Opcode, node.Operand);

    /// <inheritdoc cref="ParseSimply"/>
    public static IEnumerable<(int Line, Opcode Opcode, int Operand)> ParseFast(
        SourceText source, int readSize, bool hasHelper = false) =>
        from block in new ParseAhead(ChunkReader.Of(source, readSize), source.Path, hasHelper).Blocks()
        from index in Enumerable.Range(0, block.Count)
        let opcode = block.Opcodes[index]
        where opcode != Opcode.Nop
        select (block.FirstLine + index, opcode, opcode == Opcode.Push ? block.Operands[index] : 0);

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
