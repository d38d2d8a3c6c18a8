using Monty.Runtime;

namespace Monty.Compiler.Syntax;

/// <summary>What an opcode does to the values that are on the stack.</summary>
internal enum Effect
{
    /// <summary>It leaves them alone.</summary>
    None,

    /// <summary>It adds, removes, moves or copies values, whatever they are, or chooses where a push goes.</summary>
    Moves,

    /// <summary>It replaces the values that it needs by one result.</summary>
    Computes,
}

/// <summary>
/// An opcode: one row of the table below. The row says how it is spelt and what it needs. What it does is in its method
/// of <see cref="Machine"/>.
/// </summary>
internal sealed class Opcode
{
    /// <summary>The rows, in order. Each adds itself.</summary>
    public static readonly List<Opcode> All = [];

    public static readonly Opcode
        Push = Row(nameof(Machine.Push), (machine, operand) => machine.Push(operand), Effect.Moves, needs: 0,
            "Adds a value: on top in stack mode, at the bottom in queue mode."),
        Pall = Row(nameof(Machine.Pall), (machine, _) => machine.Pall(), Effect.None, needs: 0,
            "Prints every value, top first."),
        Pint = Row(nameof(Machine.Pint), (machine, line) => machine.Pint(line), Effect.None, needs: 1,
            "Prints the top value."),
        Pop = Row(nameof(Machine.Pop), (machine, line) => machine.Pop(line), Effect.Moves, needs: 1,
            "Removes the top value."),
        Swap = Row(nameof(Machine.Swap), (machine, line) => machine.Swap(line), Effect.Moves, needs: 2,
            "Exchanges the top two values."),
        Add = Row(nameof(Machine.Add), (machine, line) => machine.Add(line), Effect.Computes, needs: 2,
            "Replaces the top two values by their sum."),
        Sub = Row(nameof(Machine.Sub), (machine, line) => machine.Sub(line), Effect.Computes, needs: 2,
            "Replaces the top two values by the second minus the top."),
        Mul = Row(nameof(Machine.Mul), (machine, line) => machine.Mul(line), Effect.Computes, needs: 2,
            "Replaces the top two values by their product."),
        Div = Row(nameof(Machine.Div), (machine, line) => machine.Div(line), Effect.Computes, needs: 2,
            "Replaces the top two values by the second divided by the top."),
        Mod = Row(nameof(Machine.Mod), (machine, line) => machine.Mod(line), Effect.Computes, needs: 2,
            "Replaces the top two values by the remainder of the second divided by the top."),
        Nop = Row(nameof(Machine.Nop), (machine, _) => machine.Nop(), Effect.None, needs: 0,
            "Does nothing."),
        Pchar = Row(nameof(Machine.Pchar), (machine, line) => machine.Pchar(line), Effect.None, needs: 1,
            "Prints the top value as a character."),
        Pstr = Row(nameof(Machine.Pstr), (machine, _) => machine.Pstr(), Effect.None, needs: 0,
            "Prints characters from the top, and stops at a value outside 1 to 127."),
        Rotl = Row(nameof(Machine.Rotl), (machine, _) => machine.Rotl(), Effect.Moves, needs: 0,
            "Moves the top value to the bottom."),
        Rotr = Row(nameof(Machine.Rotr), (machine, _) => machine.Rotr(), Effect.Moves, needs: 0,
            "Moves the bottom value to the top."),
        Stack = Row(nameof(Machine.Stack), (machine, _) => machine.Stack(), Effect.Moves, needs: 0,
            "Makes push add on top from now on."),
        Queue = Row(nameof(Machine.Queue), (machine, _) => machine.Queue(), Effect.Moves, needs: 0,
            "Makes push add at the bottom from now on.");

    /// <summary>Not rows: they stand in the node of a malformed line.</summary>
    public static readonly Opcode UnknownWord = new(), BadPush = new();

    public bool IsMalformed => this == UnknownWord || this == BadPush;

    /// <summary>As a program spells it.</summary>
    public string Name { get; private init; } = "";

    /// <summary>The method of <see cref="Machine"/> that generated code calls.</summary>
    public string Method { get; private init; } = "";

    /// <summary>Calls that method now. The number is the operand of <c>push</c>, or else the line.</summary>
    public Action<Machine, int> Run { get; private init; } = null!;

    public Effect Effect { get; private init; }

    /// <summary>How many values must be on the stack. An opcode that needs none cannot fail.</summary>
    public int Needs { get; private init; }

    /// <summary>What it does, for a learner.</summary>
    public string Summary { get; private init; } = "";

    public static Opcode? Find(string word) => Find(LosslessUtf8.Encode(word));

    public static Opcode? Find(ReadOnlySpan<byte> word)
    {
        foreach (Opcode opcode in All)
        {
            if (word.Length == opcode.Name.Length && System.Text.Ascii.Equals(word, opcode.Name)) return opcode;
        }

        return null;
    }

    private static Opcode Row(
        string method, Action<Machine, int> run, Effect effect, int needs, string summary, string? name = null)
    {
        All.Add(new Opcode
        {
            Name = name ?? method.ToLowerInvariant(),
            Method = method,
            Run = run,
            Effect = effect,
            Needs = needs,
            Summary = summary,
        });
        return All[^1];
    }
}
