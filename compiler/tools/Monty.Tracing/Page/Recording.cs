using System.Text;
using System.Text.Json;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tracing.Page;

/// <summary>
/// All that the page shows, as JSON, so that its script needs to know no Monty. Page/recording.d.ts names the fields.
/// </summary>
internal sealed class Recording(Utf8JsonWriter json, Tracer tracer, List<TraceStep> steps)
{
    // A deeper stack is drawn as its two ends.
    private const int MaxCells = 11;
    private const int TopCells = MaxCells - StackSnapshot.BottomCells - 1;

    private const int MaxLinesBetweenSteps = 30;
    private const int MaxLineWidth = 200;

    private readonly SourceText _source = tracer.Program.Source;

    public void Write() => json.WriteObject(null, () =>
    {
        json.WriteString(
            "name",
            _source.Path == SourceText.StandardInputPath
                ? "standard input"
                : Printable.Escape(Path.GetFileName(_source.Path)));
        json.WriteNumber("firstLine", tracer.FirstLine);
        json.WriteBoolean(
            "showsCharacters",
            steps.Select(step => step.Instruction.Opcode).Any(opcode => opcode == Opcode.Pchar || opcode == Opcode.Pstr));
        json.WriteObjects("lines", ShownLines(), line =>
        {
            json.WriteNumber("number", line.Number);
            json.WriteString("text", line.Text);
        });

        json.WriteObject("start", () => WriteStack(steps.Count > 0 ? steps[0].Before : null));
        json.WriteObjects(
            "steps",
            steps.Zip(tracer.Program.ILOf(steps.Select(step => step.Instruction))),
            pair => WriteStep(pair.First, pair.Second));
    });

    // Every line that ran, and the comments and unreached lines that follow one closely.
    private IEnumerable<(int Number, string Text)> ShownLines()
    {
        HashSet<int> ran = [.. steps.Select(step => step.Instruction.Line)];
        int anchor = steps.Count > 0 ? Math.Min(tracer.FirstLine, steps[0].Instruction.Line) : tracer.FirstLine;
        int last = (int)Math.Min(
            tracer.LastLine, (steps.Count > 0 ? steps[^1].Instruction.Line : anchor) + (long)MaxLinesBetweenSteps);
        for (int number = 1, start = 0; number <= last; number++, start = Lines.Next(_source.Bytes, start))
        {
            if (start == _source.Bytes.Length) break;
            if (ran.Contains(number)) anchor = number;
            if (number < anchor || number - anchor > MaxLinesBetweenSteps) continue;

            var span = new TextSpan(start, Math.Min(Lines.EndOf(_source.Bytes, start), start + (8 * MaxLineWidth)));
            yield return (number, Cells.KeepStart(Cells.Show(_source.Decode(span)), MaxLineWidth));
        }
    }

    private void WriteStep(TraceStep step, string[] il)
    {
        json.WriteNumber("line", step.Instruction.Line);
        json.WriteString(
            "instruction", Cells.KeepStart(Cells.Show(MalformedLine.Quote(_source[step.Instruction.Span])), 40));
        json.WriteString("summary", step.Instruction.Opcode.Summary);
        json.WriteString("il", string.Join('\n', il));
        json.WriteObject("stack", () => WriteStack(step.After));

        WriteEnds("placed", step.After, step.Change.AddedOnTop, step.Change.AddedAtBottom);
        WriteEnds("taken", step.Before, step.Change.RemovedFromTop, step.Change.RemovedFromBottom);
        json.WriteNumber("printed", step.PrintedCount);
        if (step.Stopper is { } stopper) json.WriteObject("stopper", () => WriteCell(stopper));
        json.WriteString("output", Output(step));

        if (step.Error is null) return;
        Diagnostic diagnostic = tracer.Program.FirstFault()!;
        json.WriteObject("fault", () =>
        {
            json.WriteString("error", Printable.Escape(step.Error));
            json.WriteString("cause", diagnostic.Cause);
            json.WriteString("hint", diagnostic.Hint);
            json.WriteNumber("causeLine", diagnostic.CauseLine);
            json.WriteBoolean(
                "blamesTop", diagnostic.Rule == Rule.DivisionByZero || diagnostic.Rule == Rule.NotACharacter);
        });
    }

    private static string Output(TraceStep step)
    {
        string text = Encoding.ASCII.GetString(step.Output);

        // Clipped between lines where it can be, so that no number is cut.
        if (step.IsOutputClipped && text.LastIndexOf('\n') is >= 0 and var last) text = text[..(last + 1)];
        text = string.Join('\n', text.Split('\n').Select(line => Printable.Escape(line)));
        return step.IsOutputClipped ? $"{text}... (the rest of this step's output is not shown)\n" : text;
    }

    private void WriteEnds(string name, StackSnapshot stack, int fromTop, int fromBottom)
    {
        json.WriteStartArray(name);
        foreach (Cell cell in stack.Top.Take(fromTop).Concat(stack.Bottom.TakeLast(fromBottom)))
            json.WriteNumberValue(cell.Origin);
        json.WriteEndArray();
    }

    private void WriteStack(StackSnapshot? stack)
    {
        json.WriteString("mode", stack?.Mode ?? "stack");
        json.WriteNumber("depth", stack?.Depth ?? 0);
        bool isWhole = stack is not { Depth: > MaxCells };
        WriteCells("top", stack?.Top.Take(isWhole ? MaxCells : TopCells) ?? []);
        WriteCells("bottom", isWhole ? [] : stack!.Bottom);
    }

    private void WriteCells(string name, IEnumerable<Cell> cells) => json.WriteObjects(name, cells, WriteCell);

    private void WriteCell(Cell cell)
    {
        json.WriteNumber("id", cell.Origin);
        json.WriteNumber("value", cell.Value);
    }
}
