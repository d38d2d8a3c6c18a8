namespace Monty.Compiler.Text;

/// <summary>The largest program we take. They are checked on loading, so nothing runs before a refusal.</summary>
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
            if (next == start)
            {
                throw new IOException(
                    $"line {Lines.NumberAt(text, start)} of {path} is longer than {MaxLineBytes / MiB} MiB, the limit for a line");
            }

            start = next;
        }
    }
}
