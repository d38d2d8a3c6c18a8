using System.Text;
using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Tracing;

/// <summary>A trace as a table. The columns are fixed before the first row, so that rows stream.</summary>
internal sealed class TextTrace
{
    private const int NarrowWidth = 60;

    private readonly Tracer _tracer;
    private readonly int _width;
    private readonly string _gap;
    private readonly int _modeWidth;
    private readonly int _lineWidth;
    private readonly int _sourceWidth;
    private readonly int _stackWidth;

    public TextTrace(Tracer tracer, int width)
    {
        _tracer = tracer;
        _width = width;
        (_gap, _modeWidth) = width < NarrowWidth ? (" ", 1) : ("  ", "stack".Length);
        ReadOnlySpan<byte> text = tracer.Program.Source.Bytes;
        _lineWidth = Math.Max("line".Length, $"{Lines.NumberAt(text, text.Length)}".Length);
        int shared = width - _lineWidth - _modeWidth - (4 * _gap.Length);
        _sourceWidth = Math.Clamp(shared * 3 / 10, 9, 40);
        _stackWidth = Math.Max(8, (shared - _sourceWidth) * 2 / 3);
    }

    public void Write(TextWriter writer)
    {
        WriteRow(RowStart("line", "source", "mode") + Cells.Fit("stack, top first", _stackWidth) + _gap + "output");
        foreach (TraceStep step in _tracer.Steps(maxOutput: _width))
        {
            string start = RowStart($"{step.Instruction.Line}", Source(step), step.After.Mode);
            if (step.Error is null)
            {
                string stack = step.After.Depth == 0 ? "(empty)" : step.After.Describe(_stackWidth);
                string output = Printable.Escape(Encoding.ASCII.GetString(step.Output));
                WriteRow(start + Cells.Fit(stack, _stackWidth) + _gap + output);
                continue;
            }

            // A fault changes nothing, so its message has the stack's room, or the whole row if it needs that.
            string error = Printable.Escape(step.Error);
            WriteRow(Cells.Width(start + error) <= _width ? start + error : error);
        }

        void WriteRow(string row) => writer.WriteLine(Cells.KeepStart(row.TrimEnd(' '), _width));
    }

    private string RowStart(string line, string source, string mode) =>
        string.Join(
            _gap,
            line.PadLeft(_lineWidth),
            Cells.Fit(source, _sourceWidth),
            mode.PadRight(_modeWidth)[.._modeWidth],
            "");

    private string Source(TraceStep step)
    {
        SourceText source = _tracer.Program.Source;
        int start = step.Instruction.Span.Start;
        int end = Math.Min(Lines.EndOf(source.Bytes, start), start + (8 * _sourceWidth));
        return Cells.Show(source.Decode(new TextSpan(start, end))).TrimEnd(' ');
    }
}
