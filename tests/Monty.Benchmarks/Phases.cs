using BenchmarkDotNet.Attributes;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Fast;
using Monty.Compiler.Lowering;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Benchmarks;

/// <summary>
/// The cost of each phase for one line, warm and on one core. Every phase after the first two includes parsing.
/// </summary>
[MemoryDiagnoser]
public class Phases
{
    // Few enough that the parser does not start its second thread.
    private const int Lines = 40_000;

    private Compilation _compilation = null!;

    [Params("calculator", "untidy", "shallow-pall")]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Load() =>
        _compilation = new Compilation(new SourceText(Workloads.Generate(Workload, Lines), "bench.m"));

    [Benchmark(OperationsPerInvoke = Lines, Baseline = true)]
    public int Parse() =>
        new ParseAhead(ChunkReader.Of(_compilation.Tree.Source), "", hasHelper: false).Blocks()
            .Sum(block => block.Count);

    [Benchmark(OperationsPerInvoke = Lines)]
    public int ParseSimply() => _compilation.Tree.Instructions().Count();

    [Benchmark(OperationsPerInvoke = Lines)]
    public int EvaluateSimply() =>
        Host.Run(Stream.Null, Stream.Null, machine => Evaluator.RunSimply(_compilation.Tree, machine, null));

    [Benchmark(OperationsPerInvoke = Lines)]
    public int Evaluate() => Host.Run(Stream.Null, Stream.Null, machine => Evaluator.Run(_compilation.Tree, machine));

    [Benchmark(OperationsPerInvoke = Lines)]
    public int Check() => new Checker(Checker.Rehearse(_compilation.Tree, DiagnosticSummary.MaxKept)).Summarize().Total;

    [Benchmark(OperationsPerInvoke = Lines)]
    public int Fold() => FoldedLowering.Lower(new Rehearsal { KeepsOutput = true }.Run(_compilation.Tree)).Count();

    [Benchmark(OperationsPerInvoke = Lines)]
    public int RunDirect() => _compilation.Run(Stream.Null, Stream.Null, OptimizationLevel.Direct);

    [Benchmark(OperationsPerInvoke = Lines)]
    public void SaveDirect() =>
        _compilation.Build(
            new SaveOptions { Optimization = OptimizationLevel.Direct }).Assembly!.Write(new MemoryStream());
}
