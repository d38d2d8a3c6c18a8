namespace Monty.Compiler.Text;

/// <summary>Where lines begin and end: at LF, CRLF or a lone CR.</summary>
internal static class Lines
{
    public static bool IsEnd(ReadOnlySpan<byte> text, int position) =>
        position == text.Length || text[position] is (byte)'\n' or (byte)'\r';

    public static int StartOf(ReadOnlySpan<byte> text, int position) =>
        text[..position].LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    public static int EndOf(ReadOnlySpan<byte> text, int position)
    {
        int distance = text[position..].IndexOfAny((byte)'\n', (byte)'\r');
        return distance < 0 ? text.Length : position + distance;
    }

    /// <summary>The start of the line after the one that holds <paramref name="position"/>.</summary>
    public static int Next(ReadOnlySpan<byte> text, int position)
    {
        int end = EndOf(text, position);
        bool isCrLf = end + 1 < text.Length && text[end] == '\r' && text[end + 1] == '\n';
        return Math.Min(text.Length, end + (isCrLf ? 2 : 1));
    }

    /// <summary>The position after <paramref name="count"/> lines, or the end of a text that has fewer.</summary>
    public static int Skip(ReadOnlySpan<byte> text, int count)
    {
        int position = 0;
        for (; count > 0 && position < text.Length; count--) position = Next(text, position);
        return position;
    }

    /// <summary>The number of the line that holds <paramref name="position"/>, counting from 1.</summary>
    public static int NumberAt(ReadOnlySpan<byte> text, int position) => 1 + CountEnds(text[..position]);

    public static int CountEnds(ReadOnlySpan<byte> text)
    {
        int ends = text.Count((byte)'\n');
        for (int at = text.IndexOf((byte)'\r'); at >= 0; at = text.IndexOf((byte)'\r'))
        {
            text = text[(at + 1)..];
            if (text is not [(byte)'\n', ..]) ends++;
        }

        return ends;
    }
}
