using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Monty.Runtime;

namespace Monty.Compiler.Fast;

/// <summary>
/// Memory for a large source, for the rest of the process's life. Filling ordinary pages takes about as long as running
/// the program, as each one faults. Mapping the file is no answer: another process could change the text under us.
/// </summary>
internal sealed unsafe partial class HugePages : MemoryManager<byte>
{
    private const int PageSize = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly byte* _start;
    private readonly int _length;

    private HugePages(int length)
    {
        nuint size = ((nuint)length + PageSize - 1) / PageSize * PageSize;
        _start = (byte*)NativeMemory.AlignedAlloc(size, PageSize);
        _length = length;

        // Where the system will not, these are ordinary pages.
        if (OperatingSystem.IsLinux()) _ = madvise(_start, size, AdviseHugePages);
    }

    /// <returns>Nothing, unless it could read all.</returns>
    public static Memory<byte> TryRead(SafeFileHandle file, int length)
    {
        // Nothing else can start until the file is read, so each core reads half.
        var text = new HugePages(length);
        int half = length / 2, late = 0;
        Thread? helper = ParseAhead.TryStartHelper(() => late = text.Fill(file, half..));
        int early = text.Fill(file, ..(helper is null ? length : half));
        helper?.Join();
        return early + late == length ? text.Memory : default;
    }

    public override Span<byte> GetSpan() => new(_start, _length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(_start + elementIndex);

    public override void Unpin()
    {
    }

    protected override void Dispose(bool disposing) => NativeMemory.AlignedFree(_start);

    private int Fill(SafeFileHandle file, Range part)
    {
        try
        {
            return RandomAccess.Read(file, GetSpan()[part], part.Start.Value);
        }
        catch (Exception cause) when (Failure.IsExpected(cause))
        {
            return 0;
        }
    }

    [LibraryImport("libc")]
    private static partial int madvise(byte* start, nuint length, int advice);
}
