using System.Runtime.InteropServices;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// The common opcodes, restated as the numbers of one recipe, so that running them needs no branch:
/// <code>
/// 1. other = the second value, or for rotr the bottom one
/// 2. store the top value, which lives in a register, into a slot
/// 3. top   = top * (Top + other * Product) + other * Other + operand * Operand
/// 4. move the two ends of the stack
/// </code>
/// For example, with 7 on top of 5:
/// <code>
///           Top  Product  Other  Operand   the new top         7 is stored       depth
/// push 3     0      0       0       1      3                   in its own slot    +1
/// sub       -1      0       1       0      7 * -1 + 5 = -2     in its own slot    -1
/// mul        0      1       0       0      7 * 5 = 35          in its own slot    -1
/// swap       0      0       1       0      5                   in the slot of 5    0
/// nop        1      0       0       0      7                   in its own slot     0
/// </code>
/// A field that is only ever 0 or 1 holds a mask instead, <see cref="Yes"/> or zero, as AND is quicker than a product.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = Size)]
internal struct Move
{
    /// <summary>Where each mode's moves start in <see cref="Table"/>. They are in the order of the codes.</summary>
    public const int StackMode = 0, QueueMode = OpcodeTable.CodeCount;

    /// <summary>The <see cref="Needs"/> of an opcode that the recipe cannot do.</summary>
    public const int Never = int.MaxValue;

    public static readonly Move[] Table = Fill();

    private const int Size = 64;
    private const int Yes = -1;

    /// <summary>With fewer values than this, the machine must run the opcode.</summary>
    public int Needs;

    public int Top, Product, Other, Operand;

    /// <summary>If not, <c>other</c> is the bottom value.</summary>
    public int LoadsSecond;

    /// <summary>If not, the old top is stored below the bottom.</summary>
    public int StoresAtTop;

    /// <summary>How far below its own slot the old top is stored.</summary>
    public int StoreDepth;

    /// <summary>How many values leave the top before any arrive, for <see cref="Runtime.StackChange"/>.</summary>
    public int Takes;

    public int BottomChange, DepthChange;

    /// <summary>
    /// The bytes from this move to the first move of the next line's mode. So the mode needs no register of its own.
    /// </summary>
    public int ToNextMode;

    /// <summary>For <c>div</c> and <c>mod</c>, which are too slow to be part of the recipe.</summary>
    public int Divides, Remainder;

    /// <summary>Whether the opcode leaves the stack alone, as one that prints does.</summary>
    public bool OnlyLooks;

    private static Move[] Fill()
    {
        var table = new Move[2 * QueueMode];
        for (int i = 0; i < table.Length; i++) table[i] = new Move { Needs = Never };
        foreach (Opcode opcode in Opcode.All) table[opcode.Index].OnlyLooks = opcode.Effect == Effect.None;
        for (int mode = StackMode; mode <= QueueMode; mode += QueueMode)
        {
            var plain = new Move { LoadsSecond = Yes, StoresAtTop = Yes };
            Move nothing = plain with { Top = 1 };
            Move combine = plain with { Needs = 2, Takes = 2, DepthChange = -1 };
            Move rotate = plain with { Needs = 2, Other = Yes };

            table[mode + Opcode.Push.Index] = mode == StackMode
                ? plain with { Operand = Yes, DepthChange = 1 }
                : nothing with { Needs = 1, BottomChange = -1, DepthChange = 1 };
            table[mode + Opcode.Pop.Index] = plain with { Needs = 1, Takes = 1, Other = Yes, DepthChange = -1 };
            table[mode + Opcode.Swap.Index] = plain with { Needs = 2, Takes = 2, Other = Yes, StoreDepth = 1 };
            table[mode + Opcode.Add.Index] = combine with { Other = Yes, Top = 1 };
            table[mode + Opcode.Sub.Index] = combine with { Other = Yes, Top = -1 };
            table[mode + Opcode.Mul.Index] = combine with { Product = Yes };
            table[mode + Opcode.Div.Index] = plain with { Needs = Never, Divides = Yes };
            table[mode + Opcode.Mod.Index] = plain with { Needs = Never, Divides = Yes, Remainder = Yes };
            table[mode + Opcode.Rotl.Index] = rotate with { Takes = 1, StoresAtTop = 0, BottomChange = -1 };
            table[mode + Opcode.Rotr.Index] = rotate with { LoadsSecond = 0, BottomChange = 1 };
            table[mode + Opcode.Stack.Index] = table[mode + Opcode.Queue.Index] = nothing;
            table[mode + Opcode.Nop.Index] = table[mode + OpcodeTable.NoInstruction] = nothing;

            for (int code = 0; code < OpcodeTable.CodeCount; code++)
            {
                int nextMode = code == Opcode.Stack.Index ? StackMode : code == Opcode.Queue.Index ? QueueMode : mode;
                table[mode + code].ToNextMode = (nextMode - (mode + code)) * Size;
            }
        }

        return table;
    }
}
