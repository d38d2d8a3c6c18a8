using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using unsafe Place = (ushort Start, ushort End)*;

namespace Monty.Compiler.Fast;

/// <summary>
/// Reads the operand of each push. A plain line is <c>push</c>, one blank, up to eight characters and LF, so its operand
/// need not be searched for. Lines after one that is not plain are seldom plain either, so they all go the longer way.
/// </summary>
internal static unsafe class Operands
{
    public static void Parse(
        byte* text, ulong* whiteSpace, ushort* positions, byte* codes, int* operands, ushort* firstPush, ushort* end)
    {
        ushort* rest = ReadPlain(text, positions, operands, firstPush, end - 1);
        var pushes = new Span<ushort>(rest, (int)(end - rest));

        // Two short loops are quicker than one long one. Between them, each operand's slot holds where it is.
        if (Popcnt.X64.IsSupported) Find<Choice.Yes>(whiteSpace, positions, (Place)operands, pushes);
        else Find<Choice.No>(whiteSpace, positions, (Place)operands, pushes);
        Read(text, codes, (Place)operands, pushes);
    }

    /// <returns>The first push that it left. It reads two at a time.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ushort* ReadPlain(byte* text, ushort* positions, int* operands, ushort* push, ushort* lastPush)
    {
        for (; push < lastPush; push += 2)
        {
            nint i = push[0], j = push[1], afterI = positions[i + 1], afterJ = positions[j + 1];
            nint extraI = afterI - positions[i] - "push 0\n".Length, extraJ = afterJ - positions[j] - "push 0\n".Length;
            if ((nuint)(extraI | extraJ) >= sizeof(ulong)) break;

            // Each half has the eight bytes before an LF. The masks mark the operand among them, and its first byte.
            Vector128<byte> bytes = Scan.Pair(text + afterI - 9, text + afterJ - 9);
            Vector128<byte> operand = Scan.Pair(FastInteger.Masks + 9 + extraI, FastInteger.Masks + 9 + extraJ);
            Vector128<byte> first = Vector128.AndNot(operand, (operand.AsUInt64() << 8).AsByte());

            // A minus alone is no number, so the last place looks for a 0 instead, whose sign does not matter.
            Vector128<byte> minus = first & Vector128.Equals(bytes, Vector128.Create("-------0-------0"u8));
            Vector128<byte> digits = (bytes - Vector128.Create((byte)'0')) & (operand ^ minus);
            if (!FastInteger.AreDigits(digits)) break;

            // A factor is -1 where its half has a minus, and otherwise 1.
            ulong magnitudes = FastInteger.JoinEights(digits);
            int minuses = (int)minus.ExtractMostSignificantBits();
            int factorI = (-(minuses & 0xFF) >> 31) | 1, factorJ = ((0xFF - minuses) >> 31) | 1;
            (operands[i], operands[j]) = ((int)magnitudes * factorI, (int)(magnitudes >> 32) * factorJ);
        }

        return push;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Find<THasPopcnt>(ulong* whiteSpace, ushort* positions, Place places, Span<ushort> pushes)
    {
        foreach (nint i in pushes)
        {
            // Adding 1 carries through the gap, and sets the bit after it. The next white space ends the operand.
            nint gap = positions[i] + (nint)"push".Length;
            ulong white = Scan.From(whiteSpace, gap), afterGap = white + 1, afterOperand = white & afterGap;
            nint end = gap + Scan.First<THasPopcnt>(afterOperand);
            places[i].Start = (ushort)(gap + Scan.First<THasPopcnt>(afterGap));
            places[i].End = (ushort)end;
            bool isOnThisLine = afterOperand != 0 && end < positions[i + 1];
            if (!isOnThisLine) places[i] = default;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Read(byte* text, byte* codes, Place places, Span<ushort> pushes)
    {
        foreach (nint i in pushes)
        {
            bool isNumber = FastInteger.TryParse(text + places[i].Start, text + places[i].End, (int*)(places + i));
            if (!isNumber) codes[i] = OpcodeTable.Unparsed;
        }
    }
}
