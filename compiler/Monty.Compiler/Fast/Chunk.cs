namespace Monty.Compiler.Fast;

/// <summary>Some whole lines of a source, in UTF-8, few enough to stay in the processor's cache.</summary>
internal sealed class Chunk(int capacity)
{
    /// <summary>How many zeros follow the text, so that it can be read in whole words and vectors.</summary>
    public const int Padding = 128;

    public byte[] Bytes = GC.AllocateUninitializedArray<byte>(capacity + Padding);

    public int Length { get; set; }

    /// <summary>Where it starts in the whole text.</summary>
    public int Offset { get; set; }

    /// <summary>It always ends with a line end.</summary>
    public ReadOnlySpan<byte> Text => new(Bytes, 0, Length);

    /// <summary>Room for that many bytes after the text, and for the padding after them.</summary>
    public Span<byte> Room(int count)
    {
        if (Length + count + Padding > Bytes.Length) Array.Resize(ref Bytes, Length + (Length / 2) + count + Padding);
        return new Span<byte>(Bytes, Length, count);
    }
}
