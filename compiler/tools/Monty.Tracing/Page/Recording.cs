using System.Text.Json;
using Monty.Compiler;
using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tracing.Page;

/// <summary>
/// All that the page shows, as JSON, so that its script needs to know no Monty. Page/recording.d.ts names the fields.
/// </summary>
internal sealed class Recording(Utf8JsonWriter json, Tracer tracer, List<TraceStep> steps)
{
    private const int MaxLinesBetweenSteps = 30;
    private const int MaxLineWidth = 200;

    private readonly SourceText _source = tracer.Program.Source;
    private readonly StepJson _drawing = new(json, tracer.Program);

    public void Write() => json.WriteObject(null, () =>
    {
        json.WriteString(
            "name",
            _source.Path == SourceText.StandardInputPath
                ? "standard input"
                : Printable.Escape(Path.GetFileName(_source.Path)));
        json.WriteNumber("firstLine", tracer.FirstLine);
        _drawing.WriteShowsCharacters(steps.Select(step => step.Instruction));
        json.WriteObjects("lines", ShownLines(), line =>
        {
            json.WriteNumber("number", line.Number);
            json.WriteString("text", line.Text);
        });

        json.WriteObject("start", () => _drawing.WriteStack(steps.Count > 0 ? steps[0].Before : null));
        json.WriteObjects("steps", steps.Zip(tracer.Program.ILOf(steps.Select(step => step.Instruction))), pair =>
        {
            _drawing.WriteStep(pair.First);
            json.WriteString("il", string.Join('\n', pair.Second));
        });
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
}
