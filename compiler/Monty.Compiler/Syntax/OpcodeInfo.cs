using Monty.Runtime;

namespace Monty.Compiler.Syntax;

/// <summary>The table of opcodes.</summary>
/// <param name="Opcode">Its place in <see cref="All"/>.</param>
/// <param name="Method">The method of <see cref="Machine"/> that carries it out.</param>
/// <param name="Summary">What it does, for a learner.</param>
/// <param name="Needs">How many values must be on the stack. An opcode that needs none cannot fail.</param>
/// <param name="IsArithmetic">Whether it replaces the top two values by a result.</param>
internal sealed record OpcodeInfo(
    Opcode Opcode, string Method, string Summary, int Needs = 0, bool IsArithmetic = false)
{
    public static readonly OpcodeInfo[] All =
    [
        new(Opcode.Push, nameof(Machine.Push), "Adds a value: on top in stack mode, at the bottom in queue mode."),
        new(Opcode.Pall, nameof(Machine.Pall), "Prints every value, top first."),
        new(Opcode.Pint, nameof(Machine.Pint), "Prints the top value.", Needs: 1),
        new(Opcode.Pop, nameof(Machine.Pop), "Removes the top value.", Needs: 1),
        new(Opcode.Swap, nameof(Machine.Swap), "Exchanges the top two values.", Needs: 2),
        Arithmetic(Opcode.Add, nameof(Machine.Add), "their sum"),
        Arithmetic(Opcode.Sub, nameof(Machine.Sub), "the second minus the top"),
        Arithmetic(Opcode.Mul, nameof(Machine.Mul), "their product"),
        Arithmetic(Opcode.Div, nameof(Machine.Div), "the second divided by the top"),
        Arithmetic(Opcode.Mod, nameof(Machine.Mod), "the remainder of the second divided by the top"),
        new(Opcode.Nop, nameof(Machine.Nop), "Does nothing."),
        new(Opcode.Pchar, nameof(Machine.Pchar), "Prints the top value as a character.", Needs: 1),
        new(
            Opcode.Pstr,
            nameof(Machine.Pstr),
            "Prints characters from the top, and stops at a value outside 1 to 127."),
        new(Opcode.Rotl, nameof(Machine.Rotl), "Moves the top value to the bottom."),
        new(Opcode.Rotr, nameof(Machine.Rotr), "Moves the bottom value to the top."),
        new(Opcode.Stack, nameof(Machine.Stack), "Makes push add on top from now on."),
        new(Opcode.Queue, nameof(Machine.Queue), "Makes push add at the bottom from now on."),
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

    private static OpcodeInfo Arithmetic(Opcode opcode, string method, string result) =>
        new(opcode, method, "Replaces the top two values by " + result + ".", Needs: 2, IsArithmetic: true);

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
