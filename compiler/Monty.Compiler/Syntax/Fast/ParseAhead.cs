using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax.Fast;

/// <summary>
/// Parses on a second core. The source is cut into chunks, and a helper thread parses those a little
/// ahead of the walker. The walker never waits: a chunk that is not ready, it parses itself. So the
/// two share the work on an idle machine, and a busy one loses little.
/// </summary>
internal sealed class ParseAhead(SourceText source, int chunkBytes = 32 * 1024)
{
    // The helper works on the chunks from Lead to Window ahead of the walker's.
    private const int Lead = 3;
    private const int Window = 32;
    private const int MaxIdleMilliseconds = 1000;

    private readonly int _chunkCount = (source.Bytes.Length + chunkBytes - 1) / chunkBytes;
    private readonly Chunk?[] _ready = new Chunk?[Window];
    private volatile int _walkerAt;

    public IEnumerable<InstructionBlock> Blocks()
    {
        _ = Task.Factory.StartNew(Help, TaskCreationOptions.LongRunning);
        InstructionBlock own = NewBlock();
        try
        {
            for (int line = 1; _walkerAt < _chunkCount; _walkerAt++)
            {
                Chunk? helped = Volatile.Read(ref _ready[_walkerAt % Window]);
                Chunk chunk = helped?.Index == _walkerAt ? helped : Parse(_walkerAt, line, own);
                line = chunk.NextLine;
                if (chunk.Block.Count > 0) yield return chunk.Block;
            }
        }
        finally
        {
            _walkerAt = _chunkCount;
        }
    }

    private void Help()
    {
        (int Index, int Line) counted = (0, 1);
        int idle = 0;
        for (int next = Lead; next < _chunkCount && idle < MaxIdleMilliseconds; next = Math.Max(next, _walkerAt + Lead))
        {
            if (next >= _walkerAt + Window)
            {
                Thread.Sleep(1);
                idle++;
                continue;
            }

            int line = counted.Line + Lines.CountEnds(source.Bytes[StartOf(counted.Index)..StartOf(next)]);

            // The walker has passed the chunk that was in this slot, so its block is free.
            Chunk chunk = Parse(next, line, _ready[next % Window]?.Block ?? NewBlock());
            Volatile.Write(ref _ready[next % Window], chunk);
            counted = (++next, chunk.NextLine);
            idle = 0;
        }
    }

    private Chunk Parse(int index, int firstLine, InstructionBlock block)
    {
        var parser = new Parser(source, new TextSpan(StartOf(index), StartOf(index + 1)), firstLine);
        parser.Fill(block);
        return new Chunk(index, block, parser.NextLine);
    }

    // A chunk has the lines that start within its bytes.
    private int StartOf(int index) =>
        index == 0 ? 0 : Lines.Next(source.Bytes, Math.Min(index * chunkBytes, source.Bytes.Length) - 1);

    // An instruction takes two bytes at least, with its line end. The spare slot keeps the parser going to the last
    // line.
    private InstructionBlock NewBlock() => new((chunkBytes / 2) + 2);

    private sealed record Chunk(int Index, InstructionBlock Block, int NextLine);
}
