using System.Runtime.ExceptionServices;
using Monty.Compiler.Text;

namespace Monty.Compiler.Fast;

/// <summary>
/// Reads and parses chunks in order, on a second core if asked. A helper thread parses a few chunks ahead
/// of the walker, which does the same whenever its own next chunk is not ready. So the two share the work.
/// </summary>
internal sealed class ParseAhead(ChunkReader reader, string path, bool hasHelper)
{
    private const int Window = 8;

    // Below this many bytes, starting a thread costs more than it saves.
    private const int LeastForHelper = 1 << 20;

    // All made before the helper starts, so that memory runs out at the same place however the threads are scheduled.
    private readonly Slot[] _slots = NewSlots(hasHelper ? Window : 1, reader.ReadSize);

    private int _isReading;
    private int _taken;
    private volatile int _walked;
    private volatile bool _hasEnded;

    public static bool IsWorthAHelper(long bytes) => bytes >= LeastForHelper && Environment.ProcessorCount > 1;

    /// <summary>A block is valid until the next one is asked for.</summary>
    public IEnumerable<CodeBlock> Blocks()
    {
        Thread? helper = hasHelper ? new Thread(Help) { IsBackground = true } : null;
        helper?.UnsafeStart();
        try
        {
            for (int line = 1; NextBlock(line) is { } block; _walked++)
            {
                block.FirstLine = line;
                line += block.Count;
                yield return block;
            }
        }
        finally
        {
            _hasEnded = true;
            helper?.Join();
        }
    }

    private static Slot[] NewSlots(int count, int readSize)
    {
        var slots = new Slot[count];
        for (int i = 0; i < count; i++) slots[i] = new Slot(new CodeBlock(readSize));
        return slots;
    }

    /// <returns>Null at the end.</returns>
    private CodeBlock? NextBlock(int line)
    {
        Slot slot = _slots[_walked % _slots.Length];
        for (var wait = default(SpinWait); slot.Index != _walked;)
        {
            if (!TryParseNext()) wait.SpinOnce(sleep1Threshold: -1);
        }

        if (slot.Failure is LongLineException) throw SourceLimits.LongLine(line, path);
        if (slot.Failure is not null) ExceptionDispatchInfo.Throw(slot.Failure);
        return slot.HasText ? slot.Block : null;
    }

    private void Help()
    {
        for (var wait = default(SpinWait); !_hasEnded;)
        {
            if (TryParseNext()) wait.Reset();
            else wait.SpinOnce();
        }
    }

    /// <returns>False if the other thread is reading, or no slot is free.</returns>
    private bool TryParseNext()
    {
        if (Interlocked.Exchange(ref _isReading, 1) == 1) return false;

        int index = _taken;
        Slot? slot = !_hasEnded && index - _walked < _slots.Length ? _slots[_taken++ % _slots.Length] : null;
        if (slot is not null && !TryRead(slot)) _hasEnded = true;
        Volatile.Write(ref _isReading, 0);
        if (slot is null) return false;

        if (slot.HasText) FastParser.Parse(slot.Block);
        slot.Index = index;
        return true;
    }

    // A failure waits in its slot, so that the lines before it run first.
    private bool TryRead(Slot slot)
    {
        try
        {
            return slot.HasText = reader.TryRead(slot.Block.Chunk);
        }
        catch (Exception failure) when (failure is IOException or OutOfMemoryException)
        {
            slot.Failure = failure;
            return slot.HasText = false;
        }
    }

    private sealed class Slot(CodeBlock block)
    {
        /// <summary>Which chunk is ready here. It is written last.</summary>
        public volatile int Index = -1;

        public CodeBlock Block => block;

        public bool HasText { get; set; }

        public Exception? Failure { get; set; }
    }
}
