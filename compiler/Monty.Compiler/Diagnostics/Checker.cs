using Monty.Compiler.Diagnostics.Hints;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>
/// Finds everything that is wrong with a program, from its run and from its text. The run ended at the
/// first fault or malformed line: what the stack holds after that would be a guess.
/// </summary>
internal sealed class Checker(RunResult run, bool deferErrors = false, bool warningsAsErrors = false)
{
    private readonly SourceText _source = run.Tree.Source;
    private readonly Explainer _explainer = new(run.Tree);

    /// <summary>A run with all that a checker needs, for a caller that has none yet.</summary>
    public static RunResult Rehearse(SyntaxTree tree, int maxWraps = int.MaxValue) =>
        new Rehearsal { MaxWraps = maxWraps }.Run(tree);

    /// <summary>The diagnostic for the place where a run stops, if it does.</summary>
    public static Diagnostic? FirstFault(SyntaxTree tree)
    {
        var checker = new Checker(Rehearse(tree, maxWraps: 0));
        return checker.Findings().Where(finding => finding.Rule.StopsProgram).Select(checker.Explain).FirstOrDefault();
    }

    public IEnumerable<Diagnostic> Diagnostics() => Findings().Select(Explain);

    public DiagnosticSummary Summarize()
    {
        var summary = new DiagnosticSummary(_explainer);
        foreach (Finding finding in Findings()) summary.Add(finding);
        summary.Count(Rule.Wraps, SeverityOf(Rule.Wraps), run.Oddities.WrapCount - run.Oddities.Wraps.Count);
        return summary;
    }

    public Diagnostic Explain(Finding finding) => _explainer.Explain(finding);

    /// <summary>Every finding, in source order.</summary>
    public IEnumerable<Finding> Findings()
    {
        // The lines of a file that is not text mean nothing, so the first that is malformed stands for all.
        if (run.Stop?.Instruction is { IsMalformed: true } first && ForeignFile.IsNotText(_source))
            return [Malformed(first)];
        return Merge(Merge(FoundByRunning(), FoundInText()), PortabilityNotes.Find(_source));
    }

    private static IEnumerable<Finding> Merge(IEnumerable<Finding> first, IEnumerable<Finding> second)
    {
        using IEnumerator<Finding> others = second.GetEnumerator();
        bool hasOther = others.MoveNext();
        foreach (Finding finding in first)
        {
            for (; hasOther && others.Current.Span.Start < finding.Span.Start; hasOther = others.MoveNext())
                yield return others.Current;
            yield return finding;
        }

        for (; hasOther; hasOther = others.MoveNext()) yield return others.Current;
    }

    private IEnumerable<Finding> FoundByRunning()
    {
        Finding[] trap = run.Oddities.TrappingDivision is { } division ? [At(division, Rule.TrappingDivision)] : [];
        foreach (Finding finding in Merge(trap, Wraps())) yield return finding;
        if (run.Stop is not { Instruction.IsMalformed: false } stop) yield break;

        Opcode opcode = stop.Instruction.Opcode;
        if (stop.Depth < OpcodeInfo.Of(opcode).Needs) yield return At(stop.Instruction, Rule.ShortStack);
        else yield return At(stop.Instruction, opcode == Opcode.Pchar ? Rule.NotACharacter : Rule.DivisionByZero);
    }

    private IEnumerable<Finding> Wraps()
    {
        foreach (Wrap wrap in run.Oddities.Wraps)
            yield return At(wrap.Instruction, Rule.Wraps) with { Value = wrap.Exact };
    }

    private IEnumerable<Finding> FoundInText()
    {
        // The run has vouched for the lines before both of these.
        Instruction? withMoreText = run.Oddities.FirstWithMoreText, stop = run.Stop?.Instruction;
        if ((stop?.Line < withMoreText?.Line ? stop : withMoreText ?? stop) is not { } first) yield break;

        foreach (Instruction instruction in run.Tree.Instructions(first.Span.Start, first.Line))
        {
            if (instruction.IsMalformed) yield return Malformed(instruction);
            else if (IgnoredText.Find(_source.Bytes, instruction) is { } ignored)
                yield return ignored with { Severity = SeverityOf(ignored.Rule) };
        }
    }

    private Finding Malformed(Instruction instruction)
    {
        if (instruction.Opcode == Opcode.UnknownWord) return At(instruction, Rule.UnknownInstruction);

        TextSpan operand = Words.Next(_source.Bytes, Words.Next(_source.Bytes, instruction.Span.Start).End);
        return At(operand.IsEmpty ? instruction : instruction with { Span = operand }, Rule.BadOperand);
    }

    private Finding At(Instruction instruction, Rule rule) =>
        new(rule, instruction.Line, instruction.Span) { Severity = SeverityOf(rule) };

    private DiagnosticSeverity SeverityOf(Rule rule) => rule.Severity switch
    {
        DiagnosticSeverity.Note => DiagnosticSeverity.Note,
        _ when warningsAsErrors => DiagnosticSeverity.Error,
        _ when deferErrors => DiagnosticSeverity.Warning,
        _ => rule.Severity,
    };
}
