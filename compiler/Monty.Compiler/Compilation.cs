using System.Runtime.CompilerServices;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Emit;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Files;
using Monty.Compiler.Lowering;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler;

/// <summary>A Monty program, to check, run or save. It never changes, and threads may share it.</summary>
public sealed class Compilation
{
    // Programs written by hand stay readable as IL, and generated ones are fast.
    private const int MaxDirectInstructions = 1000;

    internal Compilation(SourceText source) => Tree = new SyntaxTree(source);

    internal SyntaxTree Tree { get; }

    internal SourceText Source => Tree.Source;

    /// <summary>The phases of a build, in order: evaluate, check, lower and emit.</summary>
    /// <returns>The diagnostics and, if none is an error, the assembly.</returns>
    internal (DiagnosticSummary Summary, ProgramAssembly? Assembly) Build(SaveOptions options, string name = "prog")
    {
        bool folds = Folds(options.Optimization, options.DebugInformation);
        RunResult run = Runner.RunAtCompileTime(Tree, keepsOutput: folds, new RunLog(DiagnosticSummary.MaxKept));

        DiagnosticSummary summary = new Checker(run, options.Strictness).Summarize();
        if (summary.Errors > 0) return (summary, null);

        return (summary, new ProgramAssembly(Lower(folds, run), Source, options, name));
    }

    /// <summary>The first two phases alone.</summary>
    /// <param name="strictness">It decides the severity of each diagnostic.</param>
    /// <param name="maxWraps">How many wraps get a diagnostic. A summary still counts the rest.</param>
    internal Checker Check(Strictness strictness = Strictness.AsTheRuleSays, int maxWraps = int.MaxValue) =>
        new(Runner.RunAtCompileTime(Tree, keepsOutput: false, new RunLog(maxWraps)), strictness);

    /// <summary>A build, and then the last phase: its files.</summary>
    internal SaveResult SaveUnlessCancelled(string path, SaveOptions options, CancellationToken cancellation)
    {
        var files = new AssemblyFiles(path, Source);
        (DiagnosticSummary summary, ProgramAssembly? assembly) = Build(options, files.AssemblyName);
        if (assembly is not null) files.Write(assembly, cancellation);
        return new SaveResult(summary);
    }

    /// <summary>Runs the same calls as a build saves. Where there is no JIT, it evaluates the program.</summary>
    internal void Execute(Machine machine, OptimizationLevel level)
    {
        bool folds = Folds(level);
        if (RuntimeFeature.IsDynamicCodeSupported) InMemoryBackEnd.Run(Lower(folds), machine);
        else Runner.Evaluate(Tree, machine, log: null);
    }

    /// <param name="folds">Whether the calls only repeat what a run printed.</param>
    /// <param name="run">That run, if it has been made already.</param>
    internal IEnumerable<Call> Lower(bool folds, RunResult? run = null) => folds
        ? FoldedLowering.Lower(run ?? Runner.RunAtCompileTime(Tree, keepsOutput: true))
        : DirectLowering.Lower(Tree);

    /// <summary>Whether the program is run at compile time, so that its IL only repeats the output.</summary>
    internal bool Folds(OptimizationLevel level, bool isForDebugging = false) => level switch
    {
        OptimizationLevel.Direct => false,
        OptimizationLevel.Folded => true,
        OptimizationLevel.Default => !isForDebugging && Tree.HasMoreInstructionsThan(MaxDirectInstructions),
        _ => throw new ArgumentOutOfRangeException(nameof(level)),
    };

    // The public methods.

    /// <summary>
    /// Takes a program from a string. Malformed lines are reported by <see cref="GetDiagnostics"/>, not thrown.
    /// </summary>
    /// <param name="text">The program.</param>
    /// <param name="path">The name that diagnostics and debug information give it.</param>
    /// <exception cref="IOException">It is over 512 MiB, or has a line over 1 MiB.</exception>
    public static Compilation Parse(string text, string path = "program.m")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new Compilation(SourceText.From(text, path));
    }

    /// <summary>Takes a program from a file, in any encoding that the language allows.</summary>
    /// <exception cref="IOException">It cannot be read, is over 512 MiB, or has a line over 1 MiB.</exception>
    public static Compilation Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream file = SystemPath.OpenRead(path);
        return Load(file, path);
    }

    /// <summary>Takes a program from the rest of a stream, which it leaves open.</summary>
    /// <param name="stream">The program's bytes.</param>
    /// <param name="path">The name that diagnostics and debug information give it.</param>
    /// <exception cref="IOException">It cannot be read, is over 512 MiB, or has a line over 1 MiB.</exception>
    public static Compilation Load(Stream stream, string path)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new Compilation(SourceText.Read(stream, path));
    }

    /// <summary>The syntax tree, which is a list. Its nodes are parsed as they are enumerated.</summary>
    public IEnumerable<SourceInstruction> GetInstructions() =>
        Tree.Instructions().Select(node => new SourceInstruction(node, Source));

    /// <summary>Every diagnostic, in source order. They are worked out as they are enumerated.</summary>
    public IEnumerable<Diagnostic> GetDiagnostics()
    {
        foreach (Diagnostic diagnostic in Check().Diagnostics()) yield return diagnostic;
    }

    /// <summary>
    /// Lists the IL that <see cref="Save"/> would write, for people to read. A malformed line is a call that fails.
    /// </summary>
    /// <param name="writer">Receives the listing.</param>
    /// <param name="optimization">How the program is turned into IL.</param>
    public void WriteIL(TextWriter writer, OptimizationLevel optimization = OptimizationLevel.Default)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ILListing.Write(Build(new SaveOptions { Optimization = optimization, DeferErrors = true }).Assembly!, writer);
    }

    /// <summary>
    /// Compiles the program in memory and runs it. Both streams are flushed and left open.
    /// Where there is no JIT, as under Native AOT, the program is evaluated instead, with the same result.
    /// </summary>
    /// <param name="output">Receives what the program prints.</param>
    /// <param name="error">Receives one line if the program fails.</param>
    /// <param name="optimization">How the program is turned into IL.</param>
    /// <returns>The exit status: 0, or 1 after an error.</returns>
    public int Run(Stream output, Stream error, OptimizationLevel optimization = OptimizationLevel.Default) =>
        Host.Run(output, error, machine => Execute(machine, optimization));

    /// <summary>
    /// Writes a standalone assembly and its <c>.runtimeconfig.json</c>, unless the program has errors.
    /// Missing folders are made, and earlier files are replaced only by whole ones.
    /// </summary>
    /// <param name="path">The assembly, ending in <c>.dll</c>.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="IOException">The files cannot be written, or one of them is the source.</exception>
    public SaveResult Save(string path, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return SaveUnlessCancelled(path, options ?? new SaveOptions(), CancellationToken.None);
    }
}
