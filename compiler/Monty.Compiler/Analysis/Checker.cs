using Monty.Compiler.Analysis.Hints;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Analysis;

/// <summary>
/// Finds everything that is wrong with a program, in one walk that also runs it. The run ends at the
/// first fault or malformed line: what the stack holds after that would be a guess.
/// </summary>
internal sealed class Checker(SyntaxTree tree, bool deferErrors = false, bool warningsAsErrors = false)
{
    private readonly Explainer _explainer = new(tree);

    /// <summary>The run to make, for a caller that wants its effects too. It serves one walk. By default each walk makes a silent one.</summary>
    public CheckedRun? Run { get; init; }

    public IEnumerable<Diagnostic> Diagnostics() => Findings().Select(Explain);

    public Diagnostic Explain(Finding finding) => _explainer.Explain(finding);

    /// <summary>The diagnostic for the place where a run stops, if it does.</summary>
    public Diagnostic? FirstFault() => Findings().Where(finding => finding.Rule.StopsProgram).Select(Explain).FirstOrDefault();

    /// <summary>Every finding, in the order of the lines.</summary>
    public IEnumerable<Finding> Findings()
    {
        bool isNotText = ForeignFile.IsNotText(tree.Source);
        var notes = new Queue<Finding>(PortabilityNotes.Find(tree.Source));
        CheckedRun run = Run ?? new CheckedRun(tree.Source, new SilentMachine());
        var found = new List<Finding>();
        foreach (InstructionBlock block in tree.Blocks())
        {
            found.Clear();
            run.Continue(block, found);

            // The lines of a file that is not text mean nothing, so the first that is malformed stands for all.
            if (isNotText && run.Stop?.Instruction is { IsMalformed: true } first)
            {
                yield return Graded(Malformed(first));
                yield break;
            }

            int foundByRunning = found.Count;
            CheckText(block, found);
            if (foundByRunning > 0 && found.Count > foundByRunning) found = [.. found.OrderBy(finding => finding.Span.Start)];

            foreach (Finding finding in found)
            {
                while (notes.Count > 0 && notes.Peek().Span.Start < finding.Span.Start) yield return notes.Dequeue();
                yield return Graded(finding);
            }
        }

        foreach (Finding note in notes) yield return note;
    }

    private void CheckText(InstructionBlock block, List<Finding> found)
    {
        ReadOnlySpan<byte> text = tree.Source.Bytes;
        foreach (ref readonly Instruction instruction in block.Instructions)
        {
            if (instruction.IsMalformed) found.Add(Malformed(instruction));
            else if (IgnoredText.MayHoldCode(text, instruction) && IgnoredText.Find(text, instruction) is { } ignored) found.Add(ignored);
        }
    }

    private Finding Malformed(Instruction instruction)
    {
        if (instruction.Opcode == Opcode.UnknownWord) return new Finding(Rule.UnknownInstruction, instruction.Line, instruction.Span);

        ReadOnlySpan<byte> text = tree.Source.Bytes;
        TextSpan operand = Words.Next(text, Words.Next(text, instruction.Span.Start).End);
        return new Finding(Rule.BadOperand, instruction.Line, operand.IsEmpty ? instruction.Span : operand);
    }

    private Finding Graded(Finding finding)
    {
        DiagnosticSeverity severity = finding.Severity;
        if (deferErrors && severity == DiagnosticSeverity.Error) severity = DiagnosticSeverity.Warning;
        if (warningsAsErrors && severity == DiagnosticSeverity.Warning) severity = DiagnosticSeverity.Error;
        return finding with { Severity = severity };
    }
}
