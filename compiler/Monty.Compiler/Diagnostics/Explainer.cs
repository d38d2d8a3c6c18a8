using System.Text;
using Monty.Compiler.Diagnostics.Hints;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using static System.FormattableString;

namespace Monty.Compiler.Diagnostics;

/// <summary>Gives a finding its message and its hint.</summary>
internal sealed class Explainer(RunResult run)
{
    private readonly SourceText _source = run.Tree.Source;
    private readonly Lazy<Explanation?> _foreignFile = new(() => ForeignFile.Explain(run.Tree.Source));

    public Diagnostic Explain(Finding finding)
    {
        Explanation explanation = finding.Rule switch
        {
            { Severity: DiagnosticSeverity.Error } => ExplainMalformed(finding),
            { StopsProgram: true } => ExplainFault(finding.Rule, FaultSite.Of(run)),
            { Severity: DiagnosticSeverity.Warning } => ExplainWarning(finding),
            _ => ExplainNote(finding),
        };
        return new Diagnostic(finding, _source, explanation);
    }

    private static Explanation ExplainFault(Rule rule, FaultSite site)
    {
        Opcode opcode = site.Stop.Instruction.Opcode;
        int depth = site.Stop.Depth;
        if (rule == Rule.ShortStack)
        {
            string missing = Wording.Count(opcode.Needs - depth, "more value");
            string lead = site.LastShrinkingLine > 0
                ? $", or look at line {site.LastShrinkingLine}, the last to take one away"
                : "";
            return new(site.Stop.Message, $"The program stops here. Push {missing} first{lead}.")
            {
                Cause = $"{opcode.Name} needs {Wording.Count(opcode.Needs, "value")}, and the stack has {depth}",
                CauseLine = site.LastShrinkingLine,
            };
        }

        string lesson = rule == Rule.DivisionByZero
            ? $"{opcode.Name} divides the second value by the top one."
            : "pchar takes an ASCII code, 0 to 127; pint prints any number.";
        string queueReminder = site.Machine.IsQueue ? " In queue mode, push adds at the bottom, not on top." : "";
        return new(site.Stop.Message, $"The program stops here. {lesson}{queueReminder}")
        {
            Cause = Invariant($"the top value is {site.Machine.Values[0]}, from line {site.TopOrigin}"),
            CauseLine = site.TopOrigin,
        };
    }

    private Explanation ExplainMalformed(Finding finding)
    {
        if (_foreignFile.Value is { } foreign) return foreign with { IsAboutWholeFile = true };

        Instruction instruction = InstructionAt(finding);
        bool isOpcode = finding.Rule == Rule.UnknownInstruction;
        string message = MalformedLine.Message(instruction, _source[instruction.Span]);

        bool lacksOperand = !isOpcode && finding.Span == instruction.Span;
        TextSpan line = _source.LineAt(finding.Span.Start) with { Start = finding.Span.Start };
        FaultyWord fault = lacksOperand
            ? new("", "")
            : new(MalformedLine.Quote(_source[finding.Span]), MalformedLine.Quote(_source[line]));
        Advice advice = isOpcode ? OpcodeHints.For(fault) : OperandHints.For(fault);
        return new(message, advice.Text, Fixes.ForMalformed(finding.Span, advice, _source));
    }

    private Explanation ExplainWarning(Finding finding)
    {
        Instruction instruction = InstructionAt(finding);
        string name = instruction.Opcode.Name;
        if (finding.Rule == Rule.Wraps)
        {
            return new(
                Invariant($"{name} wraps: {finding.Value} does not fit in 32 bits, and becomes {(int)finding.Value}"),
                $"{OperandHints.Range} In C this overflow is undefined, though most interpreters wrap too.");
        }

        string ignored = $"'{MalformedLine.Quote(_source[finding.Span])}' is ignored";
        if (finding.Rule == Rule.IgnoredInstruction)
        {
            return new(
                $"{ignored}: a line holds one instruction",
                "Put each instruction on a line of its own, or start a comment with #.",
                Fixes.ForIgnoredInstruction(instruction, finding.Span, _source));
        }

        return instruction.Opcode == Opcode.Push
            ? new(
                $"{ignored}: push takes one number",
                "Push each number on a line of its own, and write a large one without spaces.")
            : new(
                $"{ignored}: {name} takes no operand",
                $"Only push takes one. To work on a number, push it first; to repeat {name}, repeat the line.");
    }

    private Explanation ExplainNote(Finding finding)
    {
        Rule rule = finding.Rule;
        if (rule == Rule.ByteOrderMark)
        {
            string encoding = _source.MarkedEncoding!.WebName.ToUpperInvariant();
            return new(
                $"the file is {encoding} with a byte-order mark, which most C interpreters reject",
                "To run it on those, save it as UTF-8 without a byte-order mark.");
        }

        if (rule == Rule.CarriageReturn)
        {
            string ends = _source.Bytes[finding.Span.Start..].StartsWith("\r\n"u8) ? "CRLF" : "CR";
            return new(
                $"lines end in {ends}, and most C interpreters read the CR as part of a word",
                "To run it on those, save it with LF line ends.");
        }

        if (rule == Rule.PlusSign)
        {
            return new(
                "the number has a plus sign, which most C interpreters reject",
                "To run it on those, leave the sign out.",
                new Fix(finding.Span, ""));
        }

        if (rule == Rule.TrappingDivision)
        {
            return new(
                "dividing -2147483648 by -1 kills most C interpreters with SIGFPE",
                "Here the quotient wraps to -2147483648, and the remainder is 0.");
        }

        Fix spaces = Fixes.ForBlanks(finding.Span, _source);
        if (rule == Rule.Tab)
        {
            return new(
                "a tab stands as a blank, which some C interpreters read as part of a word",
                "To run it on those, use spaces.",
                spaces);
        }

        Rune.DecodeFromUtf8(_source[finding.Span], out Rune blank, out _);
        return new(
            $"{CharacterHints.CodePoint(blank)} stands as a blank, which most C interpreters read as part of a word",
            "Text copied from a web page often has these. To run it on those interpreters, type a plain space.",
            spaces);
    }

    private Instruction InstructionAt(Finding finding)
    {
        LineParser.TryParseLine(
            _source.Bytes, Lines.StartOf(_source.Bytes, finding.Span.Start), finding.Line, out Instruction instruction);
        return instruction;
    }
}
