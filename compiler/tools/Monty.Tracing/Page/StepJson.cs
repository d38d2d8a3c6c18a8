using System.Text;
using System.Text.Json;
using Monty.Compiler;
using Monty.Compiler.Syntax;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tracing.Page;

/// <summary>One step and its stacks, as <c>stack.js</c> draws them.</summary>
internal sealed class StepJson(Utf8JsonWriter json, Compilation program)
{
    // A deeper stack is drawn as its two ends.
    private const int MaxCells = 11;
    private const int TopCells = MaxCells - StackSnapshot.BottomCells - 1;

    public void WriteShowsCharacters(IEnumerable<Instruction> instructions) => json.WriteBoolean(
        "showsCharacters", instructions.Any(each => each.Opcode == Opcode.Pchar || each.Opcode == Opcode.Pstr));

    public void WriteStep(TraceStep step)
    {
        json.WriteNumber("line", step.Instruction.Line);
        string code = MalformedLine.Quote(program.Source[step.Instruction.Span]);
        json.WriteString("instruction", Cells.KeepStart(Cells.Show(code), 40));
        json.WriteString("summary", step.Instruction.Opcode.Summary);
        json.WriteObject("stack", () => WriteStack(step.After));

        WriteEnds("placed", step.After, step.Change.AddedOnTop, step.Change.AddedAtBottom);
        WriteEnds("taken", step.Before, step.Change.RemovedFromTop, step.Change.RemovedFromBottom);
        json.WriteNumber("printed", step.PrintedCount);
        if (step.Stopper is { } stopper) json.WriteObject("stopper", () => WriteCell(stopper));
        json.WriteString("output", Output(step));

        if (step.Error is null) return;
        Diagnostic diagnostic = program.FirstFault()!;
        json.WriteObject("fault", () =>
        {
            json.WriteString("error", Printable.Escape(step.Error));
            json.WriteString("cause", diagnostic.Cause);
            json.WriteString("hint", diagnostic.Hint);
            json.WriteNumber("causeLine", diagnostic.CauseLine);
            json.WriteBoolean("blamesTop", diagnostic.Rule.BlamesTop);
        });
    }

    public void WriteStack(StackSnapshot? stack)
    {
        json.WriteString("mode", stack?.Mode ?? "stack");
        json.WriteNumber("depth", stack?.Depth ?? 0);
        bool isWhole = stack is not { Depth: > MaxCells };
        WriteCells("top", stack?.Top.Take(isWhole ? MaxCells : TopCells) ?? []);
        WriteCells("bottom", isWhole ? [] : stack!.Bottom);
    }

    private static string Output(TraceStep step)
    {
        string text = Encoding.ASCII.GetString(step.Output);

        // Clipped between lines where it can be, so that no number is cut.
        if (step.IsOutputClipped && text.LastIndexOf('\n') is >= 0 and var last) text = text[..(last + 1)];
        text = string.Join('\n', text.Split('\n').Select(line => Printable.Escape(line)));
        return step.IsOutputClipped ? $"{text}... (the rest of this step's output is not shown)\n" : text;
    }

    private void WriteEnds(string name, StackSnapshot stack, int fromTop, int fromBottom) => json.WriteNumbers(
        name, stack.Top.Take(fromTop).Concat(stack.Bottom.TakeLast(fromBottom)).Select(cell => cell.Origin));

    private void WriteCells(string name, IEnumerable<Cell> cells) => json.WriteObjects(name, cells, WriteCell);

    private void WriteCell(Cell cell)
    {
        json.WriteNumber("id", cell.Origin);
        json.WriteNumber("value", cell.Value);
    }
}
