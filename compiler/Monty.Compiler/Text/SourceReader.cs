using Monty.Compiler.Fast;
using Monty.Runtime;

namespace Monty.Compiler.Text;

/// <summary>
/// Reads a whole program from a file, a pipe or a device. Every failure is an <see cref="IOException"/>.
/// </summary>
internal static class SourceReader
{
    private const int FirstChunk = 64 * 1024;
    private const int SmallestMapped = 16 << 20;

    // Too long for one line in any encoding.
    private const int LargestChunk = 8 * SourceLimits.MaxLineBytes;

    public static SourceText Read(string path)
    {
        using FileStream file = Open(path);
        return Read(file, path);
    }

    /// <summary>
    /// For a process that handles one program and exits. A large file is mapped, and must not shrink meanwhile.
    /// </summary>
    public static SourceText ReadOrMap(string path)
    {
        using FileStream file = Open(path);
        bool isWorthMapping = file.CanSeek && file.Length is >= SmallestMapped and <= SourceLimits.MaxBytes;
        return isWorthMapping && MappedFile.TryMap(file, (int)file.Length) is { } mapped
            ? new SourceText(mapped.Memory, path)
            : Read(file, path);
    }

    public static SourceText Read(Stream stream, string path)
    {
        long length = KnownLength(stream, path);
        byte[] bytes = length > 0 ? ReadUpTo((int)length, stream, path) : ReadUntilEnd(stream, path);
        return new SourceText(bytes, path);
    }

    /// <returns>Zero for a pipe, a device or a file under /proc, which do not know their length.</returns>
    public static long KnownLength(Stream stream, string path)
    {
        long length = stream.CanSeek ? stream.Length - stream.Position : 0;
        SourceLimits.CheckSize(length, path);
        return length;
    }

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException(Failure.CannotOpen(path), cause);
        }
    }

    /// <returns>How many bytes were read: fewer than <paramref name="least"/> only at the end.</returns>
    public static int ReadAtLeast(Stream stream, Span<byte> room, int least, string path)
    {
        try
        {
            return stream.ReadAtLeast(room, least, throwOnEndOfStream: false);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new IOException(Failure.CannotOpen(path), cause);
        }
    }

    private static byte[] ReadUntilEnd(Stream stream, string path)
    {
        var chunks = new List<byte[]>();
        int total = 0;
        for (int size = FirstChunk; ; size = Math.Min(size * 2, LargestChunk))
        {
            byte[] chunk = ReadUpTo(size, stream, path);
            chunks.Add(chunk);
            total += chunk.Length;
            SourceLimits.CheckSize(total, path);

            // An endless line, as from /dev/zero, is cut short here and refused by SourceText.
            if (chunk.Length < size || (size == LargestChunk && Lines.EndOf(chunk, 0) == size)) break;
        }

        byte[] whole = GC.AllocateUninitializedArray<byte>(total);
        var writer = new MemoryStream(whole);
        foreach (byte[] chunk in chunks) writer.Write(chunk);
        return whole;
    }

    private static byte[] ReadUpTo(int size, Stream stream, string path)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(size);
        int length = ReadAtLeast(stream, bytes, size, path);
        return length == size ? bytes : bytes[..length];
    }
}
