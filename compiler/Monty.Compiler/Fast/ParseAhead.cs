using System.Runtime.ExceptionServices;
using Monty.Compiler.Text;

namespace Monty.Compiler.Fast;

/// <summary>
/// Reads and parses a source in blocks. For a large source, a helper thread parses a few blocks ahead of the caller.
/// The caller parses one too whenever its next block is not ready, so the two share the work.
/// </summary>
internal sealed class ParseAhead
{
    public const int BlocksAhead = 8;

    // Below this many bytes, starting a thread costs more than it saves.
    private const int LeastForHelper = 1 << 20;

    // The shortest sleep is a millisecond, in which the caller can use up all the blocks that are ready.
    private const int SpinsBeforeSleep = 1000;

    private readonly SourceReader _reader;
    private readonly bool _isChecked;
    private readonly Slot[] _slots;

    private int _isReading;
    private int _readCount;
    private volatile int _usedCount;
    private volatile bool _hasEnded;

    public ParseAhead(SourceReader reader, bool isChecked, bool hasHelper)
    {
        (_reader, _isChecked) = (reader, isChecked);

        // All made before the helper starts, so that memory runs out at the same place however the threads take turns.
        _slots = new Slot[hasHelper ? BlocksAhead : 1];
        for (int i = 0; i < _slots.Length; i++) _slots[i] = new Slot(new CodeBlock(reader.ReadSize));
    }

    /// <param name="reader">The source.</param>
    /// <param name="length">Its length, or zero if that is not known.</param>
    /// <param name="isChecked">Whether to find <see cref="CodeBlock.Faulty"/>.</param>
    public static IEnumerable<CodeBlock> Blocks(SourceReader reader, int length, bool isChecked = false) =>
        new ParseAhead(reader, isChecked, length >= LeastForHelper && Environment.ProcessorCount > 1).Blocks();

    /// <summary>The blocks in order. Each is valid until the next is asked for.</summary>
    public IEnumerable<CodeBlock> Blocks()
    {
        Thread? helper = _slots.Length > 1 ? HelperThread.TryStart(Help) : null;
        try
        {
            bool followsCr = false;
            for (int line = 1, offset = 0; NextBlock(line) is { } block; _usedCount++)
            {
                // The parser takes the second half of a CRLF for an empty line, which must not be counted.
                if (followsCr && block.Text[0] == '\n') line--;
                followsCr = block.Text[^1] == '\r';

                (block.FirstLine, block.Offset) = (line, offset);
                (line, offset) = (line + block.Count, offset + block.Text.Length);
                yield return block;
            }
        }
        finally
        {
            _hasEnded = true;
            helper?.Join();
        }
    }

    /// <returns>Null at the end.</returns>
    private CodeBlock? NextBlock(int line)
    {
        Slot slot = _slots[_usedCount % _slots.Length];
        for (var wait = default(SpinWait); slot.ReadyIndex != _usedCount;)
        {
            if (!TryParseNext()) wait.SpinOnce(sleep1Threshold: -1);
        }

        if (slot.Failure is SourceReader.LongLineException longLine) throw longLine.AtLine(line);
        if (slot.Failure is not null) ExceptionDispatchInfo.Throw(slot.Failure);
        return slot.HasText ? slot.Block : null;
    }

    private void Help()
    {
        for (var wait = default(SpinWait); !_hasEnded;)
        {
            if (TryParseNext()) wait.Reset();
            else wait.SpinOnce(sleep1Threshold: SpinsBeforeSleep);
        }
    }

    /// <returns>False if the other thread is reading, or no slot is free.</returns>
    private bool TryParseNext()
    {
        if (Interlocked.Exchange(ref _isReading, 1) == 1) return false;

        int index = _readCount;
        Slot? slot = !_hasEnded && index - _usedCount < _slots.Length ? _slots[_readCount++ % _slots.Length] : null;
        if (slot is not null && !TryRead(slot)) _hasEnded = true;
        Volatile.Write(ref _isReading, 0);
        if (slot is null) return false;

        if (slot.HasText) FastParser.Parse(slot.Block, _isChecked);
        slot.ReadyIndex = index;
        return true;
    }

    // A failure waits in its slot, so that the lines before it run first.
    private bool TryRead(Slot slot)
    {
        try
        {
            return slot.HasText = slot.Block.TryRead(_reader);
        }
        catch (Exception failure) when (failure is IOException or OutOfMemoryException)
        {
            slot.Failure = failure;
            return slot.HasText = false;
        }
    }

    private sealed class Slot(CodeBlock block)
    {
        /// <summary>Which block of the source is ready here. It is written last.</summary>
        public volatile int ReadyIndex = -1;

        public CodeBlock Block => block;

        public bool HasText { get; set; }

        public Exception? Failure { get; set; }
    }
}
