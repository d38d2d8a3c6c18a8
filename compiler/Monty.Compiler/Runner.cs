using Monty.Compiler.Evaluation;
using Monty.Compiler.Evaluation.Recording;
using Monty.Compiler.Fast;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler;

/// <summary>Runs a program without IL: on the fast path or the simple one, which give the same result.</summary>
internal static class Runner
{
    /// <summary>Below this many bytes, setting up the fast path takes longer than it saves.</summary>
    public const int LeastForFastPath = 4096;

    /// <summary>Runs a file's lines as they are read, so that memory is the stack plus a constant.</summary>
    public static void RunWhileReading(string path, Machine machine)
    {
        using FileStream file = SystemPath.OpenRead(path);
        RunWhileReading(file, path, machine);
    }

    public static void RunWhileReading(Stream file, string path, Machine machine) => FastPath.Run(file, path, machine);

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
        bool isFast = tree.Source.Length >= LeastForFastPath && (log is null || Known.ServesEveryRule());
        if (isFast) FastPath.Run(tree.Source, machine, log);
        else Evaluator.Run(tree, machine, log);
    }
}
