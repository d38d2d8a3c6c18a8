using System.Runtime.CompilerServices;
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
        fixed (Move* table = Move.Table)
        fixed (byte* codes = block.Codes)
        fixed (int* operands = block.Operands)
        {
            for (nint i = 0; i < block.Count;)
            {
                // Pinned again each time, as an opcode that the machine ran may have added any number of values.
                ValueRing ring = machine.Values;
                nint done;
                fixed (int* slots = ring.MakeRoom(block.Count - (int)i + Repeats.Most + 1))
                {
                    done = Repeats.Start(codes + i) ? Repeats.Run(codes + i, operands + i, slots, machine) : 0;
                    if (done == 0 && (table[codes[i]].Needs != Move.Never || table[codes[i]].Divides != 0))
                    {
                        done = log is null
                            ? RunBranchless<IgnoreOverflow>(table, codes + i, operands + i, slots, machine, log)
                            : RunBranchless<TrackOverflow>(table, codes + i, operands + i, slots, machine, log);
                    }
                }

                if (done == 0) RunOnMachine(block, (int)i++, machine, log);
                i += done;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RunOnMachine(CodeBlock block, int index, Machine machine, RunLog? log)
    {
        // An opcode that prints is common, and needs only its line. For any other, the whole node is made.
        byte code = block.Codes[index];
        if (code != OpcodeTable.Unparsed && Opcode.All[code] is { Effect: Effect.None } opcode)
            opcode.Run(machine, block.FirstLine + index);
        else RunSimply(block, index, machine, log);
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
        Move* moves = table + (machine.IsQueue ? Move.QueueMode : Move.StackMode);

        // The top value lives here, and its slot is out of date until the end.
        int top = slots[(uint)((bottom + depth - 1) & mask)];
        byte* code = codes;
        for (Move* next = moves + *code; ; code++, operands++)
        {
            // Found a line ahead, because a processor may hold a load back until it knows where each earlier store goes.
            Move* move = next;
            moves = (Move*)((byte*)moves + move->ModeChange);
            next = moves + code[1];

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
            int operand = *operands;
            int belowBottom = bottom - 1, oldTop = top;
            int place = belowBottom - move->StoreDepth + (depth & move->StoresAtTop);
            top = (int)exact + (operand & move->Operand);

            if (bottom + depth - move->Takes < ring.KeptTop) ring.KeptTop = bottom + depth - move->Takes;
            bottom += move->BottomChange;
            depth += move->DepthChange;
            if (bottom > ring.KeptBottom) ring.KeptBottom = bottom;
            slots[(uint)(belowBottom & mask)] = operand;
            slots[(uint)(place & mask)] = oldTop;
        }

        slots[(uint)((bottom + depth - 1) & mask)] = top;
        (ring.Bottom, ring.Top, machine.IsQueue) = (bottom, bottom + depth, moves != table);
        if (typeof(TOverflow) == typeof(TrackOverflow)) log!.WrapCount += wraps;
        return (nint)(code - codes);
    }

    // Each of these type arguments gets a loop of its own, so that a plain run pays nothing for tracking.
    private struct IgnoreOverflow;

    private struct TrackOverflow;
}
