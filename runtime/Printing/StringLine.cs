namespace Monty.Runtime;

/// <summary>
/// What <c>pstr</c> prints: the values from the top as characters, up to one that is 0 or no character, and then LF.
/// They are written in pieces, so that the buffer's length is not loaded and stored for each character.
/// </summary>
internal static class StringLine
{
    private const int PieceLength = 64;

    public static void Write(ValueRing values, OutputBuffer output)
    {
        int depth = 0, length;
        do
        {
            length = CopyCharacters(values, depth, output.Room(PieceLength));
            output.Advance(length);
            depth += length;
        }
        while (length == PieceLength);

        output.Write((byte)'\n');
    }

    /// <returns>How many it copied, before the string ended or the room was full.</returns>
    private static int CopyCharacters(ValueRing values, int depth, Span<byte> room)
    {
        int most = Math.Min(room.Length, values.Count - depth);
        for (int length = 0; length < most; length++)
        {
            int value = values[depth + length];
            if (value is <= 0 or > Machine.LastCharacter) return length;
            room[length] = (byte)value;
        }

        return most;
    }
}
