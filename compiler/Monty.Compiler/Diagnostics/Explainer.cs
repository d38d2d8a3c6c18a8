using System.Text;
using Monty.Compiler.Diagnostics.Hints;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using static System.FormattableString;

namespace Monty.Compiler.Diagnostics;

/// <summary>Gives a problem its message and its hint.</summary>
/// <param name="run">The run that the problems were found in.</param>
/// <param name="foreignFile">For a file that is not Monty, what is said of its one problem.</param>
internal sealed class Explainer(RunResult run, Explanation? foreignFile)
{
    private readonly SourceText _source = run.Tree.Source;

    public Diagnostic Explain(Problem problem)
    {
        Explanation explanation = foreignFile ?? problem.Rule switch
        {
            { Severity: DiagnosticSeverity.Error } => ExplainMalformed(problem),
            { StopsProgram: true } => ExplainFault(problem.Rule, FaultSite.Of(run)),
            { Severity: DiagnosticSeverity.Warning } => ExplainWarning(problem),
            _ => ExplainNote(problem),
        };
        return new Diagnostic(problem, _source, explanation);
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

        string queueReminder = site.Machine.IsQueue ? " In queue mode, push adds at the bottom, not on top." : "";
        return new(site.Stop.Message, $"The program stops here. {opcode.Name} {rule.Lesson}{queueReminder}")
        {
            Cause = Invariant($"the top value is {site.Machine.Values[0]}, from line {site.TopOrigin}"),
            CauseLine = site.TopOrigin,
        };
    }

    private Explanation ExplainMalformed(Problem problem)
    {
        Instruction instruction = InstructionAt(problem);
        bool isOpcode = problem.Rule == Rule.UnknownInstruction;
        string message = MalformedLine.Message(instruction, _source[instruction.Span]);

        bool lacksOperand = !isOpcode && problem.Span == instruction.Span;
        TextSpan line = _source.LineAt(problem.Span.Start) with { Start = problem.Span.Start };
        FaultyWord fault = lacksOperand
            ? new("", "")
            : new(MalformedLine.Quote(_source[problem.Span]), MalformedLine.Quote(_source[line]));
        Advice advice = isOpcode ? OpcodeHints.For(fault) : OperandHints.For(fault);
        return new(message, advice.Text, Fixes.ForMalformed(problem.Span, advice, _source));
    }

    private Explanation ExplainWarning(Problem problem)
    {
        Instruction instruction = InstructionAt(problem);
        string name = instruction.Opcode.Name;
        if (problem.Rule == Rule.Wraps)
        {
            return new(
                Invariant($"{name} wraps: {problem.Value} does not fit in 32 bits, and becomes {(int)problem.Value}"),
                $"{OperandHints.Range} In C this overflow is undefined, though most interpreters wrap too.");
        }

        string ignored = $"'{MalformedLine.Quote(_source[problem.Span])}' is ignored";
        if (problem.Rule == Rule.IgnoredInstruction)
        {
            return new(
                $"{ignored}: a line holds one instruction",
                "Put each instruction on a line of its own, or start a comment with #.",
                Fixes.ForIgnoredInstruction(instruction, problem.Span, _source));
        }

        return instruction.Opcode == Opcode.Push
            ? new(
                $"{ignored}: push takes one number",
                "Push each number on a line of its own, and write a large one without spaces.")
            : new(
                $"{ignored}: {name} takes no operand",
                $"Only push takes one. To work on a number, push it first; to repeat {name}, repeat the line.");
    }

    private Explanation ExplainNote(Problem problem)
    {
        Rule rule = problem.Rule;
        if (rule == Rule.ByteOrderMark)
        {
            string encoding = _source.MarkedEncoding!.WebName.ToUpperInvariant();
            return new(
                $"the file is {encoding} with a byte-order mark, which most C interpreters reject",
                "To run it on those, save it as UTF-8 without a byte-order mark.");
        }

        if (rule == Rule.CarriageReturn)
        {
            string ends = _source.Bytes[problem.Span.Start..].StartsWith("\r\n"u8) ? "CRLF" : "CR";
            return new(
                $"lines end in {ends}, and most C interpreters read the CR as part of a word",
                "To run it on those, save it with LF line ends.");
        }

        if (rule == Rule.PlusSign)
        {
            return new(
                "the number has a plus sign, which most C interpreters reject",
                "To run it on those, leave the sign out.",
                new Fix(problem.Span, ""));
        }

        if (rule == Rule.TrappingDivision)
        {
            return new(
                "dividing -2147483648 by -1 kills most C interpreters with SIGFPE",
                "Here the quotient wraps to -2147483648, and the remainder is 0.");
        }

        Fix spaces = Fixes.ForBlanks(problem.Span, _source);
        if (rule == Rule.Tab)
        {
            return new(
                "a tab stands as a blank, which some C interpreters read as part of a word",
                "To run it on those, use spaces.",
                spaces);
        }

        Rune.DecodeFromUtf8(_source[problem.Span], out Rune blank, out _);
        return new(
            $"{CharacterHints.CodePoint(blank)} stands as a blank, which most C interpreters read as part of a word",
            "Text copied from a web page often has these. To run it on those interpreters, type a plain space.",
            spaces);
    }

    private Instruction InstructionAt(Problem problem)
    {
        LineParser.TryParseLine(
            _source.Bytes, Lines.StartOf(_source.Bytes, problem.Span.Start), problem.Line, out Instruction instruction);
        return instruction;
    }
}
