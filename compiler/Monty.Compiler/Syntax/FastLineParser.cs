using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>
/// The fast path of <see cref="LineParser"/>, for well-formed lines whose blanks are spaces and tabs.
/// It turns the next 32 bytes into bit masks, one bit a byte, and reads the words off the masks.
/// Which opcode comes next cannot be predicted, so nothing here branches on it.
/// </summary>
internal static unsafe class FastLineParser
{
    private const int Window = 32;

    // A number is read as a whole word, even at the far end of the window.
    private const int Reach = Window + 16;

    /// <summary>Parses until the block is full, the text is nearly over, or a line needs the simple path.</summary>
    public static void ParsePlainLines(ReadOnlySpan<byte> text, ref int position, ref int line, InstructionBlock block)
    {
        if (!BitConverter.IsLittleEndian) return;

        OpcodeLookup opcodes = OpcodeLookup.Instance;
        Instruction[] slots = block.Slots;
        int at = position, number = line, count = block.Count;
        fixed (byte* first = text)
        {
            while (at < text.Length - Reach && (uint)count < (uint)slots.Length)
            {
                byte* window = first + at;
                uint ends = Find(window, (byte)'\n', (byte)'\r');
                uint letters = ~Find(window, (byte)' ', (byte)'\t') & ~ends & (ends - 1);

                // A bit wherever a word starts or stops. Each count of zeros takes the next one.
                uint edges = letters ^ (letters << 1);
                int start = BitOperations.TrailingZeroCount(edges);
                if (ends == 0 && start > 0)
                {
                    // A long line: drop its indentation, to have its words in the window.
                    at += start;
                    continue;
                }

                if (letters != 0 && window[start] != Words.CommentMark)
                {
                    int opcodeEnd = BitOperations.TrailingZeroCount(edges &= edges - 1);
                    int operandStart = BitOperations.TrailingZeroCount(edges &= edges - 1);
                    int operandEnd = BitOperations.TrailingZeroCount(edges & (edges - 1));

                    ulong key = OpcodeLookup.Key(Unsafe.ReadUnaligned<ulong>(window + start), opcodeEnd - start);
                    if (opcodeEnd - start > OpcodeLookup.MaxWordLength || !opcodes.TryFind(key, out Opcode opcode)) break;

                    int ifPush = opcode == Opcode.Push ? 1 : 0;
                    int end = opcodeEnd + (-ifPush & (operandEnd - opcodeEnd));
                    if (end == Window) break;

                    int ifShort = FastInteger.TryParse(window + operandStart, operandEnd - operandStart, out int operand) ? 1 : 0;
                    if (ifPush > ifShort)
                    {
                        if (!LineParser.TryParseInteger(text[(at + operandStart)..(at + operandEnd)], out int longer)) break;
                        operand = longer;
                    }

                    slots[count++] = new Instruction(opcode, -ifPush & operand, number, new TextSpan(at + start, at + end));
                }

                number++;
                int length = BitOperations.TrailingZeroCount(ends);
                if (ends == 0) at = Lines.Next(text, at + Window);
                else if (Unsafe.ReadUnaligned<ushort>(window + length) == ('\r' | ('\n' << 8))) at += length + 2;
                else at += length + 1;
            }
        }

        position = at;
        line = number;
        block.Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Find(byte* window, byte one, byte other) =>
        Find(Vector128.Load(window), one, other) | (Find(Vector128.Load(window + 16), one, other) << 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Find(Vector128<byte> bytes, byte one, byte other) =>
        (Vector128.Equals(bytes, Vector128.Create(one)) | Vector128.Equals(bytes, Vector128.Create(other))).ExtractMostSignificantBits();
}
