using Monty.Runtime;

namespace Monty.Compiler.Syntax;

/// <summary>The table of opcodes.</summary>
/// <param name="Opcode">Its place in <see cref="All"/>.</param>
/// <param name="Method">The method of <see cref="Machine"/> that carries it out.</param>
/// <param name="Needs">How many values must be on the stack. An opcode that needs none cannot fail.</param>
/// <param name="IsArithmetic">Whether it replaces the top two values by a result.</param>
internal sealed record OpcodeInfo(Opcode Opcode, string Method, int Needs = 0, bool IsArithmetic = false)
{
    public static readonly OpcodeInfo[] All =
    [
        new(Opcode.Push, nameof(Machine.Push)),
        new(Opcode.Pall, nameof(Machine.Pall)),
        new(Opcode.Pint, nameof(Machine.Pint), Needs: 1),
        new(Opcode.Pop, nameof(Machine.Pop), Needs: 1),
        new(Opcode.Swap, nameof(Machine.Swap), Needs: 2),
        new(Opcode.Add, nameof(Machine.Add), Needs: 2, IsArithmetic: true),
        new(Opcode.Sub, nameof(Machine.Sub), Needs: 2, IsArithmetic: true),
        new(Opcode.Mul, nameof(Machine.Mul), Needs: 2, IsArithmetic: true),
        new(Opcode.Div, nameof(Machine.Div), Needs: 2, IsArithmetic: true),
        new(Opcode.Mod, nameof(Machine.Mod), Needs: 2, IsArithmetic: true),
        new(Opcode.Nop, nameof(Machine.Nop)),
        new(Opcode.Pchar, nameof(Machine.Pchar), Needs: 1),
        new(Opcode.Pstr, nameof(Machine.Pstr)),
        new(Opcode.Rotl, nameof(Machine.Rotl)),
        new(Opcode.Rotr, nameof(Machine.Rotr)),
        new(Opcode.Stack, nameof(Machine.Stack)),
        new(Opcode.Queue, nameof(Machine.Queue)),
    ];

    /// <summary>The opcode as a program spells it.</summary>
    public string Name { get; } = Method.ToLowerInvariant();

    public static OpcodeInfo Of(Opcode opcode) => All[(int)opcode];

    public static OpcodeInfo? Find(string word) => Find(LosslessUtf8.Encode(word));

    public static OpcodeInfo? Find(ReadOnlySpan<byte> word)
    {
        foreach (OpcodeInfo info in All)
        {
            if (info.IsSpelt(word)) return info;
        }

        return null;
    }

    private bool IsSpelt(ReadOnlySpan<byte> word)
    {
        if (word.Length != Name.Length) return false;
        for (int i = 0; i < word.Length; i++)
        {
            if (word[i] != Name[i]) return false;
        }

        return true;
    }
}
