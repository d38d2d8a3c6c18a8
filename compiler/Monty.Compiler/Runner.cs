using System.Runtime.CompilerServices;
using Monty.Compiler.Emit;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Evaluation.Recording;
using Monty.Compiler.Fast;
using Monty.Compiler.Lowering;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler;

/// <summary>
/// Decides how a program is run: as IL or by the evaluator, folded or not, and on the fast path or the simple one.
/// Every way gives the same result.
/// </summary>
internal static class Runner
{
    /// <summary>Below this many bytes, setting up the fast path takes longer than it saves.</summary>
    public const int LeastForFastPath = 4096;

    // Programs written by hand stay readable as IL, and generated ones are fast.
    private const int MaxDirectInstructions = 1000;

    /// <summary>Whether a program is run at compile time, so that its IL only repeats the output.</summary>
    public static bool Folds(SyntaxTree tree, OptimizationLevel level, bool isForDebugging = false) => level switch
    {
        OptimizationLevel.Direct => false,
        OptimizationLevel.Folded => true,
        OptimizationLevel.Default => !isForDebugging && tree.HasMoreInstructionsThan(MaxDirectInstructions),
        _ => throw new ArgumentOutOfRangeException(nameof(level)),
    };

    /// <summary>Compiles a program to IL and runs that. Where there is no JIT, it evaluates the program.</summary>
    public static void Run(SyntaxTree tree, OptimizationLevel level, Machine machine)
    {
        bool folds = Folds(tree, level);
        if (RuntimeFeature.IsDynamicCodeSupported) InMemoryBackEnd.Run(Lower(tree, folds), machine);
        else Evaluate(tree, machine, log: null);
    }

    public static IEnumerable<Call> Lower(SyntaxTree tree, bool folds) =>
        folds ? FoldedLowering.Lower(RunAtCompileTime(tree, keepsOutput: true)) : DirectLowering.Lower(tree);

    /// <summary>Runs a file's lines as they are read, so that memory is the stack plus a constant.</summary>
    public static void RunWhileReading(string path, Machine machine)
    {
        using FileStream file = SystemPath.OpenRead(path);
        FastPath.Run(file, path, machine);
    }

    /// <summary>Runs a program with nothing printed. It has no input, so a real run will do just the same.</summary>
    public static RunResult RunAtCompileTime(SyntaxTree tree, bool keepsOutput, RunLog? log = null) =>
        RunAtCompileTime(tree, keepsOutput ? Recorder.For(tree.Source) : null, log);

    public static RunResult RunAtCompileTime(SyntaxTree tree, Recorder? recorder, RunLog? log)
    {
        var machine = new Machine((Printer?)recorder ?? SilentPrinter.Instance);
        Stop? stop = null;
        try
        {
            Evaluate(tree, machine, log);
        }
        catch (MontyFault fault)
        {
            stop = new Stop(tree.InstructionAt(fault.Line), fault.Message, machine.Values.Count);
        }

        return new RunResult(tree, stop, recorder?.Finish(), log);
    }

    public static void Evaluate(SyntaxTree tree, Machine machine, RunLog? log)
    {
        if (tree.Source.Bytes.Length < LeastForFastPath) Evaluator.Run(tree, machine, log);
        else FastPath.Run(tree.Source, machine, log);
    }
}
