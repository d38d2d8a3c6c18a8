using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Fast;

/// <summary>
/// All that this folder knows of the language. It assumes nothing of what is not listed, so whoever adds to the language
/// need not come here: the answer is the same, and only comes later.
/// </summary>
internal static class Known
{
    /// <summary>
    /// Any other opcode might change what these do, as a new mode would. So from its first line on, the simple evaluator
    /// runs the program. An opcode's place in this list is its code, and its name has at most seven letters.
    /// </summary>
    public static readonly Opcode[] Opcodes =
    [
        Opcode.Push, Opcode.Pop, Opcode.Swap, Opcode.Rotl, Opcode.Rotr, Opcode.Stack, Opcode.Queue, Opcode.Nop,
        Opcode.Add, Opcode.Sub, Opcode.Mul, Opcode.Div, Opcode.Mod, Opcode.Pall, Opcode.Pint, Opcode.Pchar, Opcode.Pstr,
    ];

    /// <summary>
    /// Whether a <see cref="Evaluation.RunLog"/> from here has all that the checker wants. A rule that searches the text
    /// itself wants nothing of it, nor does one for a bad top value. Any other new rule may want to see each instruction.
    /// </summary>
    public static bool ServesEveryRule() => Rule.All.TrueForAll(rule => rule.Find is not null || rule.BlamesTop
        || rule.Code is "MT0001" or "MT0002" or "MT0101" or "MT0201" or "MT0202" or "MT0203" or "MT0306");
}
