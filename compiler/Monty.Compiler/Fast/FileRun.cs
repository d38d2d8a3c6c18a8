using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Fast;

/// <summary>Runs a file's lines as they are read, so that memory is the stack plus a constant.</summary>
internal static class FileRun
{
    public static void Run(string path, Machine machine)
    {
        using FileStream file = SourceReader.Open(path);
        Run(file, path, machine);
    }

    /// <exception cref="MontyFault">The program stopped.</exception>
    /// <exception cref="IOException">It is past a limit. A regular file is refused before anything runs.</exception>
    public static void Run(FileStream file, string path, Machine machine)
    {
        long length = SourceReader.KnownLength(file, path);
        if (length is > 0 and < Evaluator.LeastForFastPath)
        {
            Evaluator.Run(new SyntaxTree(SourceReader.Read(file, path)), machine);
            return;
        }

        // In UTF-16, a line grows by half when it is decoded.
        if (length > SourceLimits.MaxLineBytes / 2 && SourceLimits.MayHaveLongLine(file))
        {
            _ = Blocks(file, path, length).Count();
            file.Position = 0;
        }

        foreach (CodeBlock block in Blocks(file, path, length))
        {
            FastEvaluator.Run(block, machine, oddities: null);

            // A pipe may keep us waiting, and its writer may be waiting for this output.
            if (length == 0) machine.Flush();
        }
    }

    private static IEnumerable<CodeBlock> Blocks(FileStream file, string path, long length) =>
        new ParseAhead(new ChunkReader(new DecodingReader(file, path).Read), path, ParseAhead.IsWorthAHelper(length))
            .Blocks();
}
