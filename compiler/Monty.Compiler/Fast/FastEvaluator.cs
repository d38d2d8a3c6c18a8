using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Fast;

/// <summary>
/// The fast path of <see cref="Evaluator"/>. A branch on the opcode is mispredicted at most lines, so the opcodes that
/// only move or combine values all follow the one recipe of <see cref="Move"/>. The machine runs all others, and any
/// instruction that might fail.
/// </summary>
internal static unsafe class FastEvaluator
{
    public static void Run(CodeBlock block, Machine machine, RunLog? log)
    {
        for (int i = 0; (i = RunInPlace(block, i, machine, log)) < block.Count; i++) RunSimply(block, i, machine, log);
    }

    /// <summary>Runs lines while the ring is sure to have room, which is until the machine must move values.</summary>
    /// <returns>The index of the line that it stopped at.</returns>
    private static int RunInPlace(CodeBlock block, nint i, Machine machine, RunLog? log)
    {
        ReadOnlySpan<Opcode> opcodes = CollectionsMarshal.AsSpan(Opcode.All);
        fixed (Move* table = Move.Table)
        fixed (byte* codes = block.Codes)
        fixed (int* operands = block.Operands, slots = machine.Values.MakeRoom(block.Count - (int)i + Repeats.Most))
        {
            while (true)
            {
                // An opcode that prints is common, and needs only its line.
                byte code = codes[i];
                if (table[code].OnlyLooks)
                {
                    opcodes[code].Run(machine, block.FirstLine + (int)i++);
                    continue;
                }

                nint done = Repeats.AreNext(codes + i) ? Repeats.Run(codes + i, operands + i, slots, machine) : 0;
                if (done == 0)
                {
                    done = log is null
                        ? RunBranchless<IgnoreOverflow>(table, codes + i, operands + i, slots, machine, log)
                        : RunBranchless<TrackOverflow>(table, codes + i, operands + i, slots, machine, log);
                }

                if (done == 0) return (int)i;
                i += done;
            }
        }
    }

    private static void RunSimply(CodeBlock block, int index, Machine machine, RunLog? log)
    {
        if (!block.TryParseLine(index, out Instruction instruction)) return;

        (int start, int end) = instruction.Span;
        instruction = instruction with { Span = new TextSpan(block.Offset + start, block.Offset + end) };
        Evaluator.Step(instruction, block.Text[start..end], machine, log);
    }

    /// <returns>How many lines it ran, before one that the machine must run, or the end of the block.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static nint RunBranchless<TOverflow>(
        Move* table, byte* codes, int* operands, int* slots, Machine machine, RunLog? log)
        where TOverflow : struct
    {
        ValueRing ring = machine.Values;
        int mask = ring.SlotCount - 1, bottom = ring.Bottom, depth = ring.Count, wraps = 0;
        int wrapsToStopAt = typeof(TOverflow) == typeof(TrackOverflow) && log!.KeepsMoreWraps ? 1 : 0;
        Move* move = table + (machine.IsQueue ? Move.QueueMode : Move.StackMode) + *codes;

        // The top value lives here, and its slot is out of date until the end.
        int top = slots[(uint)((bottom + depth - 1) & mask)];
        byte* code = codes;
        for (; ; code++, operands++, move = (Move*)((byte*)move + move->ToNextMode) + *code)
        {
            int other = slots[(uint)((bottom + ((depth - 2) & move->LoadsSecond)) & mask)];
            if (depth < move->Needs)
            {
                // A division by 0 fails, and one by -1 may wrap.
                if (move->Divides == 0 || depth < 2 || (uint)(top + 1) <= 1) break;
                int quotient = other / top;
                top = quotient + ((other - (quotient * top) - quotient) & move->Remainder);
                if (bottom + --depth - 1 < ring.KeptTop) ring.KeptTop = bottom + depth - 1;
                continue;
            }

            long exact = (top * (long)(move->Top + (other & move->Product))) + (other & move->Other);
            if (typeof(TOverflow) == typeof(TrackOverflow))
            {
                // A wrap that is to be kept, and not only counted, is left to the machine.
                int wrapped = exact != (int)exact ? 1 : 0;
                if ((wrapped & wrapsToStopAt) != 0) break;
                wraps += wrapped;
            }

            // The slot below the bottom is free. It becomes the bottom if this is a push in queue mode.
            int belowBottom = bottom - 1;
            slots[(uint)(belowBottom & mask)] = *operands;
            int placeOfOldTop = belowBottom - move->StoreDepth + (depth & move->StoresAtTop);
            slots[(uint)(placeOfOldTop & mask)] = top;
            top = (int)exact + (*operands & move->Operand);

            if (bottom + depth - move->Takes < ring.KeptTop) ring.KeptTop = bottom + depth - move->Takes;
            bottom += move->BottomChange;
            depth += move->DepthChange;
            if (bottom > ring.KeptBottom) ring.KeptBottom = bottom;
        }

        slots[(uint)((bottom + depth - 1) & mask)] = top;
        (ring.Bottom, ring.Top, machine.IsQueue) = (bottom, bottom + depth, move >= table + Move.QueueMode);
        if (typeof(TOverflow) == typeof(TrackOverflow)) log!.WrapCount += wraps;
        return (nint)(code - codes);
    }

    // Each of these type arguments gets a loop of its own, so that a plain run pays nothing for tracking.
    private struct IgnoreOverflow;

    private struct TrackOverflow;
}
