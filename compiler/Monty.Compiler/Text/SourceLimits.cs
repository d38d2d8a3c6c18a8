using System.Text;

namespace Monty.Compiler.Text;

/// <summary>The largest program we take.</summary>
internal static class SourceLimits
{
    public const int MaxBytes = 512 * MiB;
    public const int MaxLineBytes = MiB;

    private const int MiB = 1 << 20;

    public static void CheckSize(long length, string path)
    {
        if (length > MaxBytes)
            throw new IOException($"{path} is larger than {MaxBytes / MiB} MiB, the limit for a program");
    }

    public static void CheckLines(ReadOnlySpan<byte> text, string path)
    {
        // Leaps from line start to line start by the whole limit, and so reads almost none of the text.
        for (int start = 0; text.Length - start > MaxLineBytes;)
        {
            int next = start + Lines.StartOf(text[start..], MaxLineBytes + 1);
            if (next == start) throw LongLine(Lines.NumberAt(text, start), path);
            start = next;
        }
    }

    public static IOException LongLine(int line, string path) =>
        new($"line {line} of {path} is longer than {MaxLineBytes / MiB} MiB, the limit for a line");

    /// <summary>
    /// Clears most files with a few small reads: a line past the limit would cover one of them whole.
    /// </summary>
    public static bool MayHaveLongLine(FileStream file)
    {
        Span<byte> probe = stackalloc byte[1024];
        RandomAccess.Read(file.SafeFileHandle, probe, 0);
        if (SourceText.FindMarkedEncoding(probe) is not (null or UTF8Encoding)) return true;

        for (long offset = 0; offset + probe.Length <= file.Length; offset += MaxLineBytes / 2)
        {
            int count = RandomAccess.Read(file.SafeFileHandle, probe, offset);
            if (Lines.EndOf(probe[..count], 0) == count) return true;
        }

        return false;
    }
}
