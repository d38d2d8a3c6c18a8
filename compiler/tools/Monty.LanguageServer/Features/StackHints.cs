using System.Text;
using Monty.Compiler.Syntax;
using Monty.LanguageServer.Protocol;
using Monty.Runtime;
using Monty.Tracing;
using Range = Monty.LanguageServer.Protocol.Range;

namespace Monty.LanguageServer.Features;

/// <summary>The tracer's steps, beside their lines and under the pointer.</summary>
internal static class StackHints
{
    /// <summary>Some editors ask for the whole file, not for what is on the screen.</summary>
    public const int MaxHints = 5000;

    private const int HintWidth = 32;
    private const int HoverWidth = 72;

    public static InlayHint[] Within(Document document, Range range)
    {
        var tracer = new Tracer(document.Program, Document.LineOf(range.Start), Document.LineOf(range.End));
        return
        [
            .. tracer.Steps(maxOutput: HintWidth / 2)
                .Where(step => step.Instruction.Line >= tracer.FirstLine)
                .Take(MaxHints)
                .Select(step => new InlayHint(EndOfLine(document, step.Instruction), Label(step)))
                .Where(hint => hint.Position.Line < range.End.Line || hint.Position.Character <= range.End.Character),
        ];
    }

    public static Hover? HoverAt(Document document, Position position)
    {
        int line = Document.LineOf(position);
        if (document.Program.Tree.InstructionAt(line) is not { Span.IsEmpty: false, IsMalformed: false } instruction)
            return null;

        Opcode opcode = instruction.Opcode;
        TraceStep step = new Tracer(document.Program, line, line).Steps(maxOutput: HoverWidth).Single();
        string effect = step.Instruction.Line == line
            ? Effect(step)
            : $"This does not run, as the program stops at line {step.Instruction.Line}.";
        return new Hover(
            new MarkupContent($"{opcode.Name}: {opcode.Summary}\n\n{effect}"),
            document.RangeOf(line, instruction.Span));
    }

    private static string Effect(TraceStep step)
    {
        string before = $"Before, top first: {Stack(step.Before, HoverWidth)}";
        return step.Error is null
            ? $"{before}\nAfter: {Stack(step.After, HoverWidth)}{Printed(step, "\nPrints ")}"
            : $"{before}\nStops: {step.Error}";
    }

    private static Position EndOfLine(Document document, Instruction instruction) =>
        document.RangeOf(instruction.Line, document.Source.LineAt(instruction.Span.Start)).End;

    private static string Label(TraceStep step) =>
        step.Error is null ? Stack(step.After, HintWidth) + Printed(step, " prints ") : "stops here";

    private static string Stack(StackSnapshot stack, int width) =>
        $"[{stack.Describe(width)}]{(stack.Mode == "queue" ? " (queue)" : "")}";

    private static string Printed(TraceStep step, string lead)
    {
        string output = Printable.Escape(Encoding.ASCII.GetString(step.Output));
        return output == "" ? "" : $"{lead}\"{output}\"{(step.IsOutputClipped ? "..." : "")}";
    }
}
