using System.Runtime.InteropServices;
using System.Text;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Fast;

/// <summary>
/// The only way into this folder, which does what the parser and the evaluator do, several times faster.
/// <see cref="ParseAhead"/> cuts the source into blocks of lines, <see cref="FastParser"/> turns each into arrays,
/// and <see cref="FastEvaluator"/> runs those. Whatever is unusual goes back to the simple code.
/// </summary>
internal static class FastPath
{
    /// <inheritdoc cref="Evaluator.Run"/>
    public static unsafe void Run(
        SourceText source, Machine machine, RunLog? log, int readSize = SourceReader.DefaultReadSize)
    {
        fixed (byte* start = &MemoryMarshal.GetReference(source.Bytes))
        {
            using var stream = new UnmanagedMemoryStream(start, source.Bytes.Length);
            var reader = new SourceReader(stream, source.Path, readSize) { MayHaveMark = false };
            Run(reader, source.Bytes.Length, machine, log);
        }
    }

    private static void Run(SourceReader reader, int length, Machine machine, RunLog? log)
    {
        var evaluator = new FastEvaluator(machine, log);
        MontyFault? fault = null;
        foreach (CodeBlock block in ParseAhead.Blocks(reader, length, isChecked: log is not null))
        {
            if (block.LinesToCheck() is { } lines) log!.LinesToCheck.Add(lines);
            try
            {
                if (fault is null) evaluator.Run(block);
            }
            catch (MontyFault first) when (log is not null)
            {
                // The checker reports the text after a fault too, so the rest is still parsed.
                fault = first;
            }
        }

        if (fault is not null) throw fault;
    }

    /// <summary>Runs the lines of a file as they are read. A regular file past a limit is refused first.</summary>
    public static void Run(Stream file, string path, Machine machine)
    {
        int length = SourceReader.KnownLength(file, path);

        // Half of the limit, as UTF-16 can grow by half when it is decoded.
        if (length > SourceReader.MaxLineBytes / 2 && !IsUtf8InShortLines(file))
        {
            _ = ParseAhead.Blocks(new SourceReader(file, path), length).Count();
            file.Position = 0;
        }

        var evaluator = new FastEvaluator(machine, log: null);
        foreach (CodeBlock block in ParseAhead.Blocks(new SourceReader(file, path), length))
        {
            evaluator.Run(block);

            // A pipe may keep us waiting, and its writer may be waiting for this output.
            if (length == 0) machine.Flush();
        }
    }

    // Reads a sample at every half of the line limit. A line past the limit would cover one sample whole.
    private static bool IsUtf8InShortLines(Stream file)
    {
        Span<byte> sample = stackalloc byte[1024];
        bool holds = true;
        for (long offset = 0; holds && offset + sample.Length <= file.Length; offset += SourceReader.MaxLineBytes / 2)
        {
            file.Position = offset;
            int count = file.Read(sample);
            bool isWide = offset == 0 && SourceReader.FindMarkedEncoding(sample) is not (null or UTF8Encoding);
            holds = !isWide && Lines.EndOf(sample[..count], 0) < count;
        }

        file.Position = 0;
        return holds;
    }
}
