using System.Text.Json;
using Monty.Compiler;
using Monty.Compiler.Syntax;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tracing;
using Monty.Tracing.Page;

namespace Monty.Playground;

/// <summary>What a program does: as a whole, and at one line.</summary>
internal static class RunJson
{
    private const int MaxOutputBytes = 50_000;

    /// <summary>Emits the program's IL, and runs that.</summary>
    public static void WriteResult(Utf8JsonWriter json, Compilation program, OptimizationLevel level)
    {
        using var output = new LimitedOutput();
        using var error = new MemoryStream();
        int status = program.Run(output, error, level);
        byte[] printed = output.Kept.ToArray();

        // Whole lines only: the start of 1634 would pass for 16.
        json.WriteString("output", Visible(printed[..(Array.LastIndexOf(printed, (byte)'\n') + 1)]));
        if (output.Kept.HasOverflowed)
        {
            json.WriteString("error", $"The run was cut short: the playground shows up to {MaxOutputBytes:N0} bytes.");
            return;
        }

        json.WriteString("error", Visible(error.ToArray()));
        json.WriteNumber("status", status);
    }

    /// <summary>The last instruction that runs at or before a line.</summary>
    public static void WriteStep(Utf8JsonWriter json, Compilation program, int line)
    {
        List<Instruction> instructions = [.. program.Tree.Instructions()];
        int last = instructions.LastOrDefault(each => each.Line <= line).Line;
        TraceStep? step = new Tracer(program, last, last).Steps(maxOutput: 0).FirstOrDefault();

        var drawing = new StepJson(json, program);
        drawing.WriteShowsCharacters(instructions);
        json.WriteObject("before", () => drawing.WriteStack(step?.Before));
        if (step is not null) json.WriteObject("step", () => drawing.WriteStep(step));
    }

    private static string Visible(byte[] text) =>
        string.Join('\n', LosslessUtf8.Decode(text).Split('\n').Select(line => Printable.Escape(line)));

    // Output can be quadratic in the source, so the run ends at the limit, as it would on a full disk.
    private sealed class LimitedOutput : SequentialStream
    {
        public CappedCapture Kept { get; } = new(MaxOutputBytes);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            Kept.Write(buffer);
            if (Kept.HasOverflowed) throw new IOException();
        }
    }
}
