using BenchmarkDotNet.Attributes;
using Monty.Compiler;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Fast;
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
    private const int Lines = 30_000;

    private byte[] _text = [];
    private Compilation _compilation = null!;

    [Params("calculator", "untidy", "shallow-pall")]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void Load() =>
        _compilation = Compilation.Load(new MemoryStream(_text = Workloads.Generate(Workload, Lines)), "bench.m");

    [Benchmark(OperationsPerInvoke = Lines, Baseline = true)]
    public int Parse() =>
        ParseAhead.Blocks(new SourceReader(new MemoryStream(_text), ""), _text.Length).Sum(block => block.Count);

    [Benchmark(OperationsPerInvoke = Lines)]
    public int ParseSimply() => _compilation.Tree.Instructions().Count();

    [Benchmark(OperationsPerInvoke = Lines)]
    public int EvaluateSimply() =>
        Host.Run(Stream.Null, Stream.Null, machine => Evaluator.Run(_compilation.Tree, machine));

    [Benchmark(OperationsPerInvoke = Lines)]
    public int Evaluate() =>
        Host.Run(Stream.Null, Stream.Null, machine => FastPath.Run(_compilation.Source, machine, log: null));

    [Benchmark(OperationsPerInvoke = Lines)]
    public int Check() => _compilation.Summarize().Total;

    [Benchmark(OperationsPerInvoke = Lines)]
    public int Fold() => _compilation.Lower(folds: true).Count();

    [Benchmark(OperationsPerInvoke = Lines)]
    public int RunDirect() => _compilation.Run(Stream.Null, Stream.Null, OptimizationLevel.Direct);

    [Benchmark(OperationsPerInvoke = Lines)]
    public void SaveDirect() =>
        _compilation.Build(
            new SaveOptions { Optimization = OptimizationLevel.Direct }).Assembly!.Write(new MemoryStream());
}
