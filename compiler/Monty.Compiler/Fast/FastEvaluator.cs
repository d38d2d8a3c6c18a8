using System.Runtime.CompilerServices;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;
using static Monty.Compiler.Fast.Choice;
using static Monty.Compiler.Fast.OpcodeTable;

namespace Monty.Compiler.Fast;

/// <summary>
/// The fast path of <see cref="Evaluator"/>. A branch on the opcode is mispredicted at most lines, so the opcodes that
/// only move or combine values all follow the one recipe of <see cref="Move"/>. The machine runs those that print, and
/// any instruction that might fail.
/// </summary>
internal sealed unsafe class FastEvaluator(Machine machine, RunLog? log)
{
    // The inner loop reads these from memory. As locals they would crowd others out of the registers.
    private readonly Move* _stackMode = Move.StackMode, _queueMode = Move.QueueMode;
    private int _slotMask, _wrapsAllowed;
    private bool _reachesBottom, _hasMetOtherOpcode;

    public void Run(CodeBlock block)
    {
        ReadOnlySpan<byte> codes = block.Codes.AsSpan(0, block.Count);
        _reachesBottom =
            machine.IsQueue || codes.ContainsAny(CodeOf(Opcode.Rotl), CodeOf(Opcode.Rotr), CodeOf(Opcode.Queue));
        for (int i = 0; i < block.Count; i++)
        {
            if (!_hasMetOtherOpcode && (i = RunInPlace(block, i)) == block.Count) return;

            // If such a line is malformed instead, it ends the run.
            _hasMetOtherOpcode |= codes[i] == Unparsed;
            RunSimply(block, i);
        }
    }

    /// <summary>Runs lines while the ring is sure to have room, which is until the machine must move values.</summary>
    /// <returns>The index of the line that it stopped at.</returns>
    private int RunInPlace(CodeBlock block, nint i)
    {
        ReadOnlySpan<Opcode> opcodes = Known.Opcodes;
        fixed (byte* codes = block.Codes)
        fixed (int* operands = block.Operands, slots = machine.Values.MakeRoom(block.Count - (int)i + Repeats.Most))
        {
            _slotMask = machine.Values.SlotCount - 1;
            while (true)
            {
                // An opcode that prints is common, and needs only its line.
                byte code = codes[i];
                if (_stackMode[code].OnlyLooks)
                {
                    opcodes[code].Run(machine, block.FirstLine + (int)i++);
                    continue;
                }

                nint done = Repeats.AreNext(codes + i) ? Repeats.Run(codes + i, operands + i, slots, machine) : 0;
                if (done == 0) done = RunBranchless(codes + i, operands + i, slots);
                if (done == 0) return (int)i;
                i += done;
            }
        }
    }

    private void RunSimply(CodeBlock block, int index)
    {
        if (!block.TryParseLine(index, out Instruction instruction)) return;

        (int start, int end) = instruction.Span;
        instruction = instruction with { Span = new TextSpan(block.Offset + start, block.Offset + end) };
        Evaluator.Step(instruction, block.Text[start..end], machine, log);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint RunBranchless(byte* codes, int* operands, int* slots)
    {
        if (log is null)
            return _reachesBottom ? Loop<No, Yes>(codes, operands, slots) : Loop<No, No>(codes, operands, slots);

        // A wrap that is to be kept, and not only counted, is left to the machine.
        int allowed = _wrapsAllowed = log.KeepsMoreWraps ? 0 : int.MaxValue;
        nint done = _reachesBottom ? Loop<Yes, Yes>(codes, operands, slots) : Loop<Yes, No>(codes, operands, slots);
        log.WrapCount += allowed - Math.Max(_wrapsAllowed, 0);
        return done;
    }

    /// <typeparam name="TCountsWraps">Whether each overflow uses up one of those allowed.</typeparam>
    /// <typeparam name="TReachesBottom">Whether a line may rotate the stack, or be in queue mode.</typeparam>
    /// <returns>How many lines it ran, before one that the machine must run, or the end of the block.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private nint Loop<TCountsWraps, TReachesBottom>(byte* codes, int* operands, int* slots)
    {
        ValueRing ring = machine.Values;
        Move* mode = Is<TReachesBottom>() && machine.IsQueue ? _queueMode : _stackMode;
        int bottom = ring.Bottom, end = ring.Top;

        // The top value lives here, and its slot is out of date until the end.
        int top = slots[(uint)((end - 1) & _slotMask)];
        nint i = 0;
        for (; ; i++)
        {
            Move* move = mode + codes[i];
            int deepest = end - move->Needs;
            if (deepest < bottom)
            {
                // A division comes here however deep the stack is, as its Needs is Move.Never. So it can leave the
                // recipe by the test for a short stack, and the other opcodes pay for no second test.
                // The machine must still run a division by 0, which fails, and one by -1, which may wrap.
                if (move->Divides == 0 || end - bottom < 2 || (uint)(top + 1) <= 1) break;
                (int quotient, int remainder) = Math.DivRem(slots[(uint)((end - 2) & _slotMask)], top);
                top = quotient + ((remainder - quotient) & move->Remainder);
                if (--end - 1 < ring.KeptTop) ring.KeptTop = end - 1;
                continue;
            }

            if (deepest < ring.KeptTop) ring.KeptTop = deepest;
            int placeOfOther = Is<TReachesBottom>() ? bottom + ((end - 2 - bottom) & move->LoadsSecond) : end - 2;
            int other = slots[(uint)(placeOfOther & _slotMask)];
            int factor = (other & move->Product) + move->Top;
            int addend = (other & move->Other) | (operands[i] & move->Operand);
            long exact = Is<TCountsWraps>() ? ((long)top * factor) + addend : (top * factor) + addend;
            int wraps = exact != (int)exact ? 1 : 0;
            if (Is<TCountsWraps>() && (_wrapsAllowed -= wraps) < 0) break;

            int placeOfOldTop = end - 1 - move->StoreDepth;
            if (Is<TReachesBottom>())
            {
                // The slot below the bottom is free. It becomes the bottom if this is a push in queue mode.
                slots[(uint)((bottom - 1) & _slotMask)] = operands[i];
                placeOfOldTop = bottom - 1 + ((end - bottom - move->StoreDepth) & move->StoresAtTop);
                bottom += move->BottomChange;
                if (bottom > ring.KeptBottom) ring.KeptBottom = bottom;
                mode = move->NextMode;
            }

            slots[(uint)(placeOfOldTop & _slotMask)] = top;
            top = (int)exact;
            end += move->TopChange;
        }

        slots[(uint)((end - 1) & _slotMask)] = top;
        ring.Top = end;
        if (Is<TReachesBottom>()) (ring.Bottom, machine.IsQueue) = (bottom, mode == _queueMode);
        return i;
    }
}
