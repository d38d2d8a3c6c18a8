using System.Buffers.Binary;

namespace Monty.Compiler.Emit.Debugging;

/// <summary>
/// SHA-256 (FIPS 180-4), by which a debugger knows a source file. .NET's own loads OpenSSL, which a static
/// file cannot do, and the managed libraries that have it are megabytes. It guards no secret.
/// </summary>
internal static class Sha256
{
    private const int BlockBytes = 64;

    public static byte[] Of(ReadOnlySpan<byte> data)
    {
        uint[] state = FractionsOfPrimes(8, Math.Sqrt), constants = FractionsOfPrimes(64, Math.Cbrt);
        int whole = data.Length - (data.Length % BlockBytes);
        Compress(state, constants, data[..whole]);

        // The rest is padded with a 1 bit, zeros, and the length in bits.
        byte[] last = new byte[data.Length - whole < BlockBytes - sizeof(long) ? BlockBytes : 2 * BlockBytes];
        data[whole..].CopyTo(last);
        last[data.Length - whole] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(last.AsSpan(^sizeof(long)..), 8L * data.Length);
        Compress(state, constants, last);

        byte[] hash = new byte[32];
        for (int i = 0; i < state.Length; i++) BinaryPrimitives.WriteUInt32BigEndian(hash.AsSpan(4 * i), state[i]);
        return hash;
    }

    // The standard's constants are the first 32 bits after the point in the roots of the first primes.
    private static uint[] FractionsOfPrimes(int count, Func<double, double> root)
    {
        uint[] fractions = new uint[count];
        for (int number = 2, found = 0; found < count; number++)
        {
            int divisor = 2;
            while (number % divisor != 0) divisor++;
            if (divisor == number) fractions[found++] = (uint)(long)Math.ScaleB(root(number), 32);
        }

        return fractions;
    }

    private static void Compress(uint[] state, uint[] constants, ReadOnlySpan<byte> blocks)
    {
        uint[] words = new uint[64];
        for (; !blocks.IsEmpty; blocks = blocks[BlockBytes..])
        {
            for (int i = 0; i < 16; i++) words[i] = BinaryPrimitives.ReadUInt32BigEndian(blocks[(4 * i)..]);
            for (int i = 16; i < 64; i++)
            {
                words[i] = words[i - 16] + SmallSigma(words[i - 15], 7, 18, 3) + words[i - 7]
                    + SmallSigma(words[i - 2], 17, 19, 10);
            }

            var (a, b, c, d, e, f, g, h) =
                (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
            for (int i = 0; i < 64; i++)
            {
                uint first = h + BigSigma(e, 6, 11, 25) + ((e & f) ^ (~e & g)) + constants[i] + words[i];
                uint second = BigSigma(a, 2, 13, 22) + ((a & b) ^ (a & c) ^ (b & c));
                (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
            }

            ReadOnlySpan<uint> mixed = [a, b, c, d, e, f, g, h];
            for (int i = 0; i < state.Length; i++) state[i] += mixed[i];
        }
    }

    private static uint SmallSigma(uint word, int first, int second, int shift) =>
        uint.RotateRight(word, first) ^ uint.RotateRight(word, second) ^ (word >> shift);

    private static uint BigSigma(uint word, int first, int second, int third) =>
        uint.RotateRight(word, first) ^ uint.RotateRight(word, second) ^ uint.RotateRight(word, third);
}
