using System.Text;
using Monty.Compiler.Analysis.Hints;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using static System.FormattableString;

namespace Monty.Compiler.Analysis;

/// <summary>Gives a finding its message and its hint.</summary>
internal sealed class Explainer(SyntaxTree tree)
{
    private readonly SourceText _source = tree.Source;
    private readonly Lazy<string?> _foreignFileHint = new(() => ForeignFile.Hint(tree.Source));

    public Diagnostic Explain(Finding finding)
    {
        Explanation explanation = finding.Rule switch
        {
            { Severity: DiagnosticSeverity.Error } => ExplainMalformed(finding),
            { StopsProgram: true } => ExplainFault(finding.Rule, new FaultSite(tree)),
            { Severity: DiagnosticSeverity.Warning } => ExplainWarning(finding),
            _ => ExplainNote(finding),
        };
        return new Diagnostic(finding, _source, explanation);
    }

    private static Explanation ExplainFault(Rule rule, FaultSite site)
    {
        OpcodeInfo opcode = OpcodeInfo.Of(site.Opcode);
        string queueReminder = site.IsQueue ? " In queue mode, push adds at the bottom, not on top." : "";
        if (rule == Rule.ShortStack)
        {
            return new(
                site.Message,
                $"The program stops here. Push {Wording.Count(opcode.Needs - site.Depth, "more value")} first"
                + (site.LastShrinkingLine > 0 ? $", or look at line {site.LastShrinkingLine}, the last to take one away." : "."),
                $"{opcode.Name} needs {Wording.Count(opcode.Needs, "value")}, and the stack has {site.Depth}");
        }

        string cause = Invariant($"the top value is {site.Top}, from line {site.TopOrigin}");
        return rule == Rule.DivisionByZero
            ? new(site.Message, $"The program stops here. {opcode.Name} divides the second value by the top one.{queueReminder}", cause)
            : new(site.Message, $"The program stops here. pchar takes an ASCII code, 0 to 127; pint prints any number.{queueReminder}", cause);
    }

    private Explanation ExplainMalformed(Finding finding)
    {
        Instruction instruction = InstructionAt(finding);
        TextSpan line = _source.LineAt(finding.Span.Start);
        string word = MalformedLine.Quote(_source[finding.Span]);
        string rest = MalformedLine.Quote(_source[new TextSpan(finding.Span.End, line.End)]).Trim();
        string hint = finding.Rule == Rule.UnknownInstruction
            ? _foreignFileHint.Value ?? OpcodeHints.For(word, rest)
            : OperandHints.For(finding.Span == instruction.Span ? "" : word, rest);
        return new(MalformedLine.Message(instruction, _source), hint);
    }

    private Explanation ExplainWarning(Finding finding)
    {
        Opcode opcode = InstructionAt(finding).Opcode;
        string name = OpcodeInfo.Of(opcode).Name;
        if (finding.Rule == Rule.Wraps)
        {
            return new(
                Invariant($"{name} wraps: {finding.Value} does not fit in 32 bits, and becomes {(int)finding.Value}"),
                $"{OperandHints.Range} In C this overflow is undefined, though most interpreters wrap too.");
        }

        string ignored = MalformedLine.Quote(_source[finding.Span]);
        if (finding.Rule == Rule.IgnoredInstruction)
            return new($"'{ignored}' is ignored: a line holds one instruction", "Put each instruction on a line of its own, or start a comment with #.");

        return opcode == Opcode.Push
            ? new($"'{ignored}' is ignored: push takes one number", "Push each number on a line of its own, and write a large one without spaces.")
            : new($"'{ignored}' is ignored: {name} takes no operand", $"Only push takes one. To work on a number, push it first; to repeat {name}, repeat the line.");
    }

    private Explanation ExplainNote(Finding finding)
    {
        if (finding.Rule == Rule.ByteOrderMark)
        {
            return new(
                $"the file is {_source.MarkedEncoding!.WebName.ToUpperInvariant()} with a byte-order mark, which most C interpreters reject",
                "To run it on those, save it as UTF-8 without a byte-order mark.");
        }

        if (finding.Rule == Rule.CarriageReturn)
        {
            string ends = _source.Bytes[finding.Span.Start..].StartsWith("\r\n"u8) ? "CRLF" : "CR";
            return new($"lines end in {ends}, and most C interpreters read the CR as part of a word", "To run it on those, save it with LF line ends.");
        }

        if (finding.Rule == Rule.Tab)
            return new("a tab stands as a blank, which some C interpreters read as part of a word", "To run it on those, use spaces.");
        if (finding.Rule == Rule.PlusSign)
            return new("the number has a plus sign, which most C interpreters reject", "To run it on those, leave the sign out.");
        if (finding.Rule == Rule.TrappingDivision)
            return new("dividing -2147483648 by -1 kills most C interpreters with SIGFPE", "Here the quotient wraps to -2147483648, and the remainder is 0.");

        Rune.DecodeFromUtf8(_source[finding.Span], out Rune blank, out _);
        return new(
            $"{CharacterHints.CodePoint(blank)} stands as a blank, which most C interpreters read as part of a word",
            "Text copied from a web page often has these. To run it on those interpreters, type a plain space.");
    }

    private Instruction InstructionAt(Finding finding)
    {
        LineParser.TryParseLine(_source.Bytes, Lines.StartOf(_source.Bytes, finding.Span.Start), finding.Line, out Instruction instruction);
        return instruction;
    }
}
