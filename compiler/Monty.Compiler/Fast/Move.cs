using System.Runtime.InteropServices;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// An opcode as the numbers of one formula, in which <c>other</c> is the second value or the bottom one:
/// <code>
/// new top = top * (Top + other * Product) + other * Other + operand * Operand
/// </code>
/// The old top is first stored at one end. A field that is a yes or a no is a mask: all ones, or zero.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 64)]
internal struct Move
{
    /// <summary>Where each mode's moves start in <see cref="Table"/>, in the order of the opcodes.</summary>
    public const int StackMode = 0, QueueMode = 32;

    /// <summary>The <see cref="Needs"/> of an opcode that has no formula.</summary>
    public const int Never = int.MaxValue;

    public static readonly Move[] Table = Fill();

    private const int Yes = -1;

    /// <summary>With fewer values than this, the machine must carry the opcode out.</summary>
    public int Needs;

    public int Top, Product, Other, Operand;

    /// <summary>If not, <c>other</c> is the bottom value, or the old top goes below the bottom.</summary>
    public int LoadsSecond, StoresAtTop;

    /// <summary>How far below its own place the old top is stored.</summary>
    public int StoreDepth;

    /// <summary>How many values leave the top before any arrive.</summary>
    public int Takes;

    public int BottomChange, DepthChange, NextMode;

    private static Move[] Fill()
    {
        var table = new Move[2 * QueueMode];
        for (int i = 0; i < table.Length; i++)
            table[i] = Of((Opcode)(i % QueueMode), i < QueueMode ? StackMode : QueueMode);
        return table;
    }

    private static Move Of(Opcode opcode, int mode)
    {
        var plain = new Move { LoadsSecond = Yes, StoresAtTop = Yes, NextMode = mode };
        Move combine = plain with { Needs = 2, Takes = 2, DepthChange = -1 };
        Move rotate = plain with { Needs = 2, Other = Yes };
        return opcode switch
        {
            Opcode.Push when mode == StackMode => plain with { Operand = Yes, DepthChange = 1 },
            Opcode.Push => plain with { Needs = 1, Top = 1, BottomChange = -1, DepthChange = 1 },
            Opcode.Pop => plain with { Needs = 1, Takes = 1, Other = Yes, DepthChange = -1 },
            Opcode.Swap => plain with { Needs = 2, Takes = 2, Other = Yes, StoreDepth = 1 },
            Opcode.Add => combine with { Other = Yes, Top = 1 },
            Opcode.Sub => combine with { Other = Yes, Top = -1 },
            Opcode.Mul => combine with { Product = Yes },
            Opcode.Rotl => rotate with { Takes = 1, StoresAtTop = 0, BottomChange = -1 },
            Opcode.Rotr => rotate with { LoadsSecond = 0, BottomChange = 1 },
            Opcode.Nop => plain with { Top = 1 },
            Opcode.Stack => plain with { Top = 1, NextMode = StackMode },
            Opcode.Queue => plain with { Top = 1, NextMode = QueueMode },
            _ => plain with { Needs = Never },
        };
    }
}
