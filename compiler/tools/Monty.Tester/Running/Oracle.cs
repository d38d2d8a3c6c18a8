using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>The right outcome of a run, from the plain evaluator. <c>monty</c> itself takes the fast path.</summary>
internal static class Oracle
{
    public const int MaxOutputBytes = 16 << 20;

    /// <summary>How the temporary folder appears in outcomes, so that reports are the same from run to run.</summary>
    public const string FolderAlias = "TEMP";

    /// <summary>The name of the file that the interpreter is given.</summary>
    public static string FileName(Invocation invocation) => $"{invocation}.m";

    public static Outcome WithAlias(Outcome outcome, string folder) => outcome with
    {
        Output = outcome.Output.Replace(folder, FolderAlias, StringComparison.Ordinal),
        Error = outcome.Error.Replace(folder, FolderAlias, StringComparison.Ordinal),
    };

    /// <returns>An outcome that ends in <see cref="Ending.TooMuchOutput"/> if there is more than we compare.</returns>
    public static Outcome Expect(RunRequest request) => request.Invocation switch
    {
        Invocation.Program => Run(request.Program),
        Invocation.NoFile or Invocation.TwoFiles => Refusal(Failure.Usage),
        _ => Refusal("Error: " + Failure.CannotOpen(Path.Combine(FolderAlias, FileName(request.Invocation)))),
    };

    private static Outcome Refusal(string line) => new("", line + "\n", Failure.Status);

    private static Outcome Run(TestProgram program)
    {
        using var output = new CappedCapture(MaxOutputBytes);
        var buffer = new OutputBuffer(output);
        Stepper stepper = program.StepThrough(new Printer(buffer));
        foreach (Instruction instruction in stepper.Instructions.TakeWhile(_ => !output.HasOverflowed))
            stepper.Step(instruction);

        buffer.Flush();
        return new Outcome(
            LosslessUtf8.Decode(output.ToArray()),
            stepper.Fault is { } fault ? fault.ErrorLine + "\n" : "",
            stepper.Fault is null ? 0 : Failure.Status,
            output.HasOverflowed ? Ending.TooMuchOutput : Ending.Exited);
    }
}
