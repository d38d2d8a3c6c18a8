using System.Runtime.CompilerServices;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Fast;

/// <summary>
/// The fast path of <see cref="Evaluator"/>. A branch on the opcode is mispredicted at most lines, so the
/// opcodes that only move or combine values all go through the one formula of <see cref="Move"/>.
/// Whatever prints or fails is handed to the machine.
/// </summary>
internal static unsafe class FastEvaluator
{
    public static void Run(SourceText source, Machine machine, Oddities? oddities)
    {
        bool hasHelper = ParseAhead.IsWorthAHelper(source.Bytes.Length);
        foreach (CodeBlock block in new ParseAhead(ChunkReader.Of(source), source.Path, hasHelper).Blocks())
            Run(block, machine, oddities);
    }

    public static void Run(CodeBlock block, Machine machine, Oddities? oddities)
    {
        if (oddities is not null && block.FirstWithMoreText < block.Count)
            oddities.FirstWithMoreText ??= block[block.FirstWithMoreText];

        ValueRing values = machine.Values;
        values.Reserve(block.Count + Repeats.Most + 2);
        fixed (Move* moves = Move.Table)
        fixed (Opcode* opcodes = block.Opcodes)
        fixed (int* operands = block.Operands, slots = values.Slots)
        {
            for (nint i = 0; i < block.Count;)
            {
                Opcode opcode = opcodes[i];
                nint done = Repeats.Start(opcodes + i) ? Repeats.Take(opcodes + i, operands + i, slots, machine) : 0;
                if (done == 0 && moves[(int)opcode].Needs != Move.Never)
                {
                    done = oddities is null
                        ? Sprint<Heedless>(moves, opcodes + i, operands + i, slots, machine, oddities)
                        : Sprint<Watchful>(moves, opcodes + i, operands + i, slots, machine, oddities);
                }

                i += done;
                if (done > 0) continue;

                if (opcode >= Opcode.UnknownWord) Fail(block, (int)i, machine);
                if (oddities is not null && Oddities.Overflows(opcode, values))
                    oddities.NoteOverflow(block[(int)i], values);
                Evaluator.Step(opcode, operands[i], block.FirstLine + (int)i++, machine);
            }
        }
    }

    private static void Fail(CodeBlock block, int index, Machine machine) =>
        machine.Fail(MalformedLine.Message(block[index], block.TextOf(block[index])), block.FirstLine + index);

    /// <returns>How many lines it carried out. The end of a block stops it, as an unknown word would.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static nint Sprint<TCare>(
        Move* moves, Opcode* opcodes, int* operands, int* slots, Machine machine, Oddities? oddities)
        where TCare : struct
    {
        ValueRing ring = machine.Values;
        int mask = ring.Slots.Length - 1, bottom = ring.Bottom, depth = ring.Count, wraps = 0;
        int mode = machine.IsQueue ? Move.QueueMode : Move.StackMode;

        // The top value lives here, and its slot is stale until the end.
        int top = slots[(uint)((bottom + depth - 1) & mask)];
        nint i = 0;
        for (; ; i++)
        {
            Move* move = moves + (uint)(mode + (int)opcodes[i]);
            int other = slots[(uint)((bottom + ((depth - 2) & move->LoadsSecond)) & mask)];
            if (depth < move->Needs)
            {
                // Division is too slow to do at every line. One by 0 or -1 is the machine's, as it may fail or wrap.
                if ((uint)(opcodes[i] - Opcode.Div) > Opcode.Mod - Opcode.Div || depth < 2 || top is 0 or -1) break;
                top = Divide(other, top, opcodes[i] == Opcode.Mod ? 1 : 0);
                if (bottom + --depth - 1 < ring.KeptTop) ring.KeptTop = bottom + depth - 1;
                continue;
            }

            long exact = (top * (long)(move->Top + (other & move->Product))) + (other & move->Other);
            if (typeof(TCare) == typeof(Watchful))
            {
                int wrapped = exact != (int)exact ? 1 : 0;
                if ((wrapped & (oddities!.KeepsMoreWraps ? 1 : 0)) != 0) break;
                wraps += wrapped;
            }

            // The slot below the bottom is free, and becomes the bottom if this is a queue's push.
            slots[(uint)((bottom - 1) & mask)] = operands[i];
            slots[(uint)((bottom - 1 + ((depth - move->StoreDepth) & move->StoresAtTop)) & mask)] = top;
            top = (int)exact + (operands[i] & move->Operand);

            if (bottom + depth - move->Takes < ring.KeptTop) ring.KeptTop = bottom + depth - move->Takes;
            bottom += move->BottomChange;
            depth += move->DepthChange;
            if (bottom > ring.KeptBottom) ring.KeptBottom = bottom;
            mode = move->NextMode;
        }

        slots[(uint)((bottom + depth - 1) & mask)] = top;
        (ring.Bottom, ring.Top, machine.IsQueue) = (bottom, bottom + depth, mode == Move.QueueMode);
        if (typeof(TCare) == typeof(Watchful)) oddities!.WrapCount += wraps;
        return i;
    }

    private static int Divide(int dividend, int divisor, int wantsRemainder)
    {
        (int quotient, int remainder) = Math.DivRem(dividend, divisor);
        return quotient + ((remainder - quotient) * wantsRemainder);
    }

    // As type arguments, these get a loop each, so that a plain run pays nothing for watching.
    private struct Heedless;

    private struct Watchful;
}
