using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Monty.Compiler.Syntax.Fast;

/// <summary>First pass: finds where lines start, 64 bytes at a time.</summary>
internal static unsafe class LineFinder
{
    public const int Stride = 64;

    /// <summary>
    /// Writes <paramref name="from"/> and the starts of the lines after it, until <paramref name="starts"/>
    /// is nearly full or the next stride would reach <paramref name="limit"/>.
    /// </summary>
    /// <returns>The number of whole lines, which is one less than the number of starts.</returns>
    public static int Find(byte* text, int from, int limit, Span<int> starts)
    {
        int count = 0;
        starts[0] = from;
        for (int at = from; at + Stride < limit && count + Stride < starts.Length; at += Stride)
        {
            byte* bytes = text + at;
            ulong ends = Ends(bytes) | (Ends(bytes + 16) << 16) | (Ends(bytes + 32) << 32) | (Ends(bytes + 48) << 48);
            for (; ends != 0; ends &= ends - 1) starts[++count] = at + BitOperations.TrailingZeroCount(ends) + 1;
        }

        return count;
    }

    // One bit for each of 16 bytes: set for an LF, and for a CR that no LF follows.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Ends(byte* bytes)
    {
        Vector128<byte> here = Vector128.Load(bytes), next = Vector128.Load(bytes + 1);
        Vector128<byte> lf = Vector128.Create((byte)'\n'), cr = Vector128.Create((byte)'\r');
        return (Vector128.Equals(here, lf) | Vector128.AndNot(Vector128.Equals(here, cr), Vector128.Equals(next, lf)))
            .ExtractMostSignificantBits();
    }
}
