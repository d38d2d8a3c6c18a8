using System.Buffers;
using System.Text.Json;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Reporting;

namespace Monty.Tracing;

/// <summary>A trace as JSON Lines: one object for each step.</summary>
internal static class JsonTrace
{
    // The JSON writer refuses a very long string in one piece.
    private const int Segment = 1 << 20;

    public static void Write(Tracer tracer, Stream stream)
    {
        var pending = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(pending, JsonOutput.Options);
        foreach (TraceStep step in tracer.Steps(maxOutput: int.MaxValue))
        {
            WriteStep(json, step, tracer.Program.Source);
            json.Flush();
            json.Reset();
            pending.Write("\n"u8);
            if (pending.WrittenCount < JsonOutput.FlushBytes) continue;
            stream.Write(pending.WrittenSpan);
            pending.ResetWrittenCount();
        }

        stream.Write(pending.WrittenSpan);
    }

    private static void WriteStep(Utf8JsonWriter json, TraceStep step, SourceText source)
    {
        json.WriteStartObject();
        json.WriteNumber("line", step.Instruction.Line);
        json.WriteString("opcode", MalformedLine.Quote(source[Words.Next(source.Bytes, step.Instruction.Span.Start)]));
        json.WriteString("mode", step.After.Mode);
        json.WriteNumber("depth", step.After.Depth);

        json.WriteNumbers("stack", step.After.Top.Select(cell => cell.Value));

        json.WritePropertyName("output");
        ReadOnlySpan<byte> output = step.Output;
        for (; output.Length > Segment; output = output[Segment..])
            json.WriteStringValueSegment(output[..Segment], isFinalSegment: false);
        json.WriteStringValueSegment(output, isFinalSegment: true);

        json.WriteString("error", step.Error);
        json.WriteEndObject();
    }
}
