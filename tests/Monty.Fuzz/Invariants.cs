using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Emit;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Evaluation.Recording;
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

        Require(ParseFast(tree.Source, readSize: 61).SequenceEqual(ParseSimply(tree)), "the parser's paths differ");
        Require(Observe(tree, null, readSize: 250) == Observe(tree, null), "the evaluator's paths differ");

        var expected = Run(machine => Evaluator.Run(tree, machine));
        Require(Run(machine => compilation.Execute(machine, OptimizationLevel.Direct)) == expected, "-O0 differs");
        Require(Run(machine => compilation.Execute(machine, OptimizationLevel.Folded)) == expected, "-O1 differs");
        Require(Run(Folded(tree, textBudget: 0)) == expected, "a replay differs");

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

    /// <summary>This holds only while <see cref="Known.ServesEveryRule"/>.</summary>
    public static void CheckFastLog(byte[] bytes)
    {
        SyntaxTree tree = Compilation.Load(new MemoryStream(bytes), "fuzz.m").Tree;
        Require(Observe(tree, maxWraps: 2, readSize: 250) == Observe(tree, maxWraps: 2), "the two paths' logs differ");
    }

    /// <summary>All that a run needs of a program. A line that the fast path does not know has no opcode.</summary>
    public static IEnumerable<(int Line, string? Opcode, int Operand)> ParseSimply(SyntaxTree tree) =>
        from node in tree.Instructions()
        let isKnown = Known.Opcodes.Contains(node.Opcode)
        select (node.Line, isKnown ? node.Opcode.Name : null, isKnown ? node.Operand : 0);

    /// <inheritdoc cref="ParseSimply"/>
    public static IEnumerable<(int Line, string? Opcode, int Operand)> ParseFast(
        SourceText source, int readSize, bool hasHelper = false)
    {
        var reader = new SourceReader(new MemoryStream(source.Bytes.ToArray()), "", readSize) { MayHaveMark = false };
        return from block in new ParseAhead(reader, isChecked: false, hasHelper).Blocks()
               from index in Enumerable.Range(0, block.Count)
               where block.Codes[index] != OpcodeTable.NoInstruction
               let opcode = Known.Opcodes.ElementAtOrDefault(block.Codes[index])
               select (block.FirstLine + index, opcode?.Name, opcode == Opcode.Push ? block.Operands[index] : 0);
    }

    /// <summary>What a run prints, leaves on the stack, and gives the checker to find.</summary>
    /// <param name="tree">The program.</param>
    /// <param name="maxWraps">Null for a run that keeps no log.</param>
    /// <param name="readSize">The size of the fast path's blocks, or null for the simple path.</param>
    public static string Observe(SyntaxTree tree, int? maxWraps, int? readSize = null)
    {
        RunLog? log = maxWraps is { } most ? new(most) : null;
        Machine used = null!;
        var result = Run(machine =>
        {
            used = machine;
            if (readSize is { } size) FastPath.Run(tree.Source, machine, log, size);
            else Evaluator.Run(tree, machine, log);
        });

        IEnumerable<Problem> problems =
            log is null ? [] : new Checker(new RunResult(tree, null, null, log)).Problems();
        IEnumerable<string> found = problems.Select(each => $"{each.Rule.Code} {each.Line} {each.Span} {each.Value}");
        return string.Join('\n', [result, used.IsQueue, .. new MachineView(used).Values, log?.WrapCount, .. found]);
    }

    /// <summary>The program at -O1, which keeps a script in place of any output past the budget.</summary>
    public static ProgramBody Folded(SyntaxTree tree, int textBudget) => machine => InMemoryBackEnd.Run(
        FoldedLowering.Lower(Runner.RunAtCompileTime(tree, new Recorder(textBudget, new()), log: null)), machine);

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
