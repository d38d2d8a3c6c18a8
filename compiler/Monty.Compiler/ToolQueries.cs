using Monty.Compiler.Diagnostics;
using Monty.Compiler.Emit;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Lowering;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler;

/// <summary>What montyc and the other tools ask of a <see cref="Compilation"/>. The compiler needs none of it.</summary>
internal static class ToolQueries
{
    public static DiagnosticSummary Summarize(
        this Compilation program, Strictness strictness = Strictness.AsTheRuleSays) =>
        program.Check(strictness, DiagnosticSummary.MaxKept).Summarize();

    /// <summary>The diagnostic for the place where a run stops, if it does.</summary>
    public static Diagnostic? FirstFault(this Compilation program) => program.Check(maxWraps: 0).FirstFault();

    /// <summary>The diagnostic for a fault of an earlier run, unless this text stops in another way.</summary>
    public static Diagnostic? Explain(this Compilation program, MontyFault fault)
    {
        RunResult run = Runner.RunAtCompileTime(program.Tree, keepsOutput: false, new RunLog(maxWraps: 0));
        bool isSame = run.Stop is { } stop && stop.Instruction.Line == fault.Line && stop.Message == fault.Message;
        return isSame ? new Checker(run).FirstFault() : null;
    }

    /// <summary>With no printer, it prints nothing.</summary>
    public static Stepper StepThrough(this Compilation program, Printer? printer = null) =>
        new(program.Tree, printer ?? SilentPrinter.Instance);

    /// <summary>The -O0 IL of each of some instructions, as lines without offsets.</summary>
    public static IEnumerable<string[]> ILOf(this Compilation program, IEnumerable<Instruction> instructions)
    {
        IEnumerable<Call> calls = instructions.Select(node => DirectLowering.Lower(node, program.Source));
        return ILListing.OfEachInstruction(new ProgramAssembly(calls, program.Source, new SaveOptions()));
    }
}
