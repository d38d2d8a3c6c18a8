using System.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>
/// Finds everything that is wrong with a program, from its run and from its text. The run ended at the
/// first fault or malformed line: what the stack holds after that would be a guess.
/// </summary>
internal sealed class Checker
{
    private readonly RunResult _run;
    private readonly Strictness _strictness;
    private readonly SourceText _source;
    private readonly RunLog _log;

    // For a file that is not Monty, what is said of its one problem.
    private readonly Explanation? _foreignFile;

    public Checker(RunResult run, Strictness strictness = Strictness.AsTheRuleSays)
    {
        (_run, _strictness, _source, _log) = (run, strictness, run.Tree.Source, run.Log!);
        _foreignFile = ExplainIfForeign();
    }

    private bool IsForeign => _foreignFile is not null;

    public IEnumerable<Diagnostic> Diagnostics() => Problems().Select(Explain);

    public DiagnosticSummary Summarize()
    {
        var summary = new DiagnosticSummary(Explain) { IsForeign = IsForeign };
        foreach (Problem problem in Problems()) summary.Add(problem);
        if (!IsForeign) summary.Count(Rule.Wraps, SeverityOf(Rule.Wraps), _log.WrapCount - _log.Wraps.Count);
        return summary;
    }

    /// <summary>The diagnostic for the place where the run stopped, if it did.</summary>
    public Diagnostic? FirstFault() =>
        Problems().Where(problem => problem.Rule.StopsProgram).Select(Explain).FirstOrDefault();

    /// <summary>Every problem, in source order.</summary>
    public IEnumerable<Problem> Problems()
    {
        if (!IsForeign) return Merge(Merge(FoundByRunning(), MalformedAndIgnored()), FoundInText());

        // The lines of a file that is not Monty mean nothing, so it gets one error, at the place where a run stops.
        Instruction stop = _run.Stop!.Instruction;
        return [stop.IsMalformed ? Malformed(stop) : At(stop, Rule.UnknownInstruction)];
    }

    private Diagnostic Explain(Problem problem) =>
        new(problem, _source, _foreignFile ?? problem.Rule.Explain(new Site(problem, _run)));

    // The only place that decides it. A file without a malformed line is Monty, whatever else it looks like.
    private Explanation? ExplainIfForeign()
    {
        Explanation? resemblance = _run.Stop is null ? null : ForeignFile.Explain(_source);
        return resemblance is not null && _run.Tree.Instructions().Any(each => each.IsMalformed)
            ? resemblance with { IsAboutWholeFile = true }
            : null;
    }

    private static IEnumerable<Problem> Merge(IEnumerable<Problem> first, IEnumerable<Problem> second)
    {
        using IEnumerator<Problem> others = second.GetEnumerator();
        bool hasOther = others.MoveNext();
        foreach (Problem problem in first)
        {
            for (; hasOther && others.Current.Span.Start < problem.Span.Start; hasOther = others.MoveNext())
                yield return others.Current;
            yield return problem;
        }

        for (; hasOther; hasOther = others.MoveNext()) yield return others.Current;
    }

    private IEnumerable<Problem> FoundByRunning()
    {
        Problem[] trap = _log.TrappingDivision is { } division ? [At(division, Rule.TrappingDivision)] : [];
        foreach (Problem problem in Merge(trap, Wraps())) yield return problem;
        if (_run.Stop is { Instruction: { IsMalformed: false } last } stop)
            yield return At(last, RuleFor(last.Opcode, stop.Depth));
    }

    private static Rule RuleFor(Opcode opcode, int depth) => depth < opcode.Needs
        ? Rule.ShortStack
        : Rule.ForBadTop(opcode) ?? throw new UnreachableException($"{opcode.Name} needs a BadTop in Rule.cs.");

    private IEnumerable<Problem> Wraps()
    {
        foreach (Wrap wrap in _log.Wraps)
            yield return At(wrap.Instruction, Rule.Wraps) with { Value = wrap.Exact };
    }

    private IEnumerable<Problem> FoundInText() =>
        from rule in Rule.All
        where rule.Find is not null
        from problem in FirstOf(rule)
        orderby problem.Span.Start
        select problem;

    private Problem[] FirstOf(Rule rule)
    {
        foreach (TextSpan span in rule.Find!(_run.Tree))
            return [new(rule, Lines.NumberAt(_source.Bytes, span.Start), span) { Severity = SeverityOf(rule) }];
        return [];
    }

    private IEnumerable<Problem> MalformedAndIgnored()
    {
        foreach (LineRange lines in _log.LinesToCheck)
        {
            foreach (Instruction instruction in _run.Tree.Instructions(lines))
            {
                if (instruction.IsMalformed) yield return Malformed(instruction);
                else if (IgnoredText.FindCode(_source.Bytes, instruction) is { } code)
                    yield return Ignored(instruction, code);
            }
        }
    }

    private Problem Malformed(Instruction instruction)
    {
        if (instruction.Opcode == Opcode.UnknownWord) return At(instruction, Rule.UnknownInstruction);

        TextSpan operand = Words.Next(_source.Bytes, Words.Next(_source.Bytes, instruction.Span.Start).End);
        return At(operand.IsEmpty ? instruction : instruction with { Span = operand }, Rule.BadOperand);
    }

    private Problem Ignored(Instruction instruction, IgnoredCode code) =>
        At(instruction with { Span = code.Span }, code.HasOpcode ? Rule.IgnoredInstruction : Rule.IgnoredNumber);

    private Problem At(Instruction instruction, Rule rule) =>
        new(rule, instruction.Line, instruction.Span) { Severity = SeverityOf(rule) };

    private DiagnosticSeverity SeverityOf(Rule rule) => (rule.Severity, _strictness) switch
    {
        (DiagnosticSeverity.Warning, Strictness.WarningsAreErrors) => DiagnosticSeverity.Error,
        (DiagnosticSeverity.Error, Strictness.ErrorsAreWarnings) => DiagnosticSeverity.Warning,
        _ => rule.Severity,
    };
}
