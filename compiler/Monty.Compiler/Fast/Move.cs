using System.Runtime.InteropServices;
using Monty.Compiler.Syntax;
using static Monty.Compiler.Fast.OpcodeTable;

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
///           Top  Product  Other  Operand   the new top         7 is stored       TopChange
/// push 3     0      0       0       1      3                   in its own slot    +1
/// sub       -1      0       1       0      7 * -1 + 5 = -2     in its own slot    -1
/// mul        0      1       0       0      7 * 5 = 35          in its own slot    -1
/// swap       0      0       1       0      5                   in the slot of 5    0
/// nop        1      0       0       0      7                   in its own slot     0
/// </code>
/// A field that is only ever 0 or 1 holds a mask instead, <see cref="Yes"/> or zero, as AND is quicker than a product.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = Size)]
internal unsafe struct Move
{
    /// <summary>The <see cref="Needs"/> of an opcode that the recipe cannot do.</summary>
    public const int Never = 1 << 30;

    /// <summary>The moves of each mode, in the order of the codes.</summary>
    public static readonly Move* StackMode = Allocate(), QueueMode = Allocate();

    private const int Size = 64;
    private const int Yes = -1;

    /// <summary>With fewer values than this, the machine must run the opcode. It touches no more than this.</summary>
    public int Needs;

    public int Top, Product, Other, Operand;

    /// <summary>If not, <c>other</c> is the bottom value.</summary>
    public int LoadsSecond;

    /// <summary>If not, the old top is stored below the bottom.</summary>
    public int StoresAtTop;

    /// <summary>How far below its own slot the old top is stored.</summary>
    public int StoreDepth;

    public int BottomChange, TopChange;

    /// <summary>Where the moves of the next line's mode start.</summary>
    public Move* NextMode;

    /// <summary>For <c>div</c> and <c>mod</c>, which are too slow to be part of the recipe.</summary>
    public int Divides, Remainder;

    /// <summary>Whether the opcode leaves the stack alone, as one that prints does.</summary>
    public bool OnlyLooks;

    static Move()
    {
        Fill(StackMode);
        Fill(QueueMode);
    }

    private static Move* Allocate() => (Move*)NativeMemory.AlignedAlloc(CodeCount * Size, Size);

    private static void Fill(Move* mode)
    {
        for (int code = 0; code < CodeCount; code++) mode[code] = new Move { Needs = Never };

        // A row says what the opcode needs. These say where the recipe needs more.
        var plain = new Move { LoadsSecond = Yes, StoresAtTop = Yes, NextMode = mode };
        Move nothing = plain with { Top = 1 };
        Move combine = plain with { TopChange = -1 };
        Move divide = plain with { Needs = Never, Divides = Yes };
        Move rotate = plain with { Needs = 2, Other = Yes };

        mode[CodeOf(Opcode.Push)] = mode == StackMode
            ? plain with { Operand = Yes, TopChange = 1 }
            : nothing with { Needs = 1, BottomChange = -1 };
        mode[CodeOf(Opcode.Pop)] = combine with { Other = Yes };
        mode[CodeOf(Opcode.Swap)] = plain with { Other = Yes, StoreDepth = 1 };
        mode[CodeOf(Opcode.Add)] = combine with { Other = Yes, Top = 1 };
        mode[CodeOf(Opcode.Sub)] = combine with { Other = Yes, Top = -1 };
        mode[CodeOf(Opcode.Mul)] = combine with { Product = Yes };
        mode[CodeOf(Opcode.Div)] = divide;
        mode[CodeOf(Opcode.Mod)] = divide with { Remainder = Yes };
        mode[CodeOf(Opcode.Rotl)] = rotate with { StoresAtTop = 0, BottomChange = -1, TopChange = -1 };
        mode[CodeOf(Opcode.Rotr)] = rotate with { LoadsSecond = 0, BottomChange = 1, TopChange = 1 };
        mode[CodeOf(Opcode.Stack)] = nothing with { NextMode = StackMode };
        mode[CodeOf(Opcode.Queue)] = nothing with { NextMode = QueueMode };
        mode[CodeOf(Opcode.Nop)] = mode[NoInstruction] = nothing;

        foreach (Opcode opcode in Known.Opcodes)
        {
            Move* move = mode + CodeOf(opcode);
            move->Needs = Math.Max(move->Needs, opcode.Needs);
            move->OnlyLooks = opcode.Effect == Effect.None;
        }
    }
}
