using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Monty.Runtime;

/// <summary>
/// What each opcode does and says. Generated code and the compiler's evaluator both call it.
/// An instruction that fails throws a <see cref="MontyFault"/> and leaves the stack as it was.
/// Generated code runs once, so inlining an opcode into it would cost the JIT more than it saves.
/// </summary>
[SuppressMessage("Performance", "CA1822", Justification = "Generated code calls every method on the instance.")]
internal class Machine(OutputBuffer output)
{
    private const int LastCharacter = 127;

    private StackListing? _listing;

    public readonly ValueRing Values = new();

    protected readonly OutputBuffer Output = output;

    public bool IsQueue { get; private set; }

    /// <summary>Where arithmetic leaves its result before wrapping it to 32 bits, for the checker to see.</summary>
    public long ExactResult { get; set; }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Push(int value)
    {
        if (IsQueue) Values.AddBottom(value);
        else Values.AddTop(value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Pop(int line)
    {
        Require(1, "can't pop an empty stack", line);
        Values.RemoveTop();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Swap(int line)
    {
        Require(2, "can't swap, stack too short", line);
        int top = Values.RemoveTop();
        int second = Values.RemoveTop();
        Values.AddTop(top);
        Values.AddTop(second);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Add(int line)
    {
        Require(2, "can't add, stack too short", line);
        ReplaceTopTwo((long)Values[1] + Values[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Sub(int line)
    {
        Require(2, "can't sub, stack too short", line);
        ReplaceTopTwo((long)Values[1] - Values[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Mul(int line)
    {
        Require(2, "can't mul, stack too short", line);
        ReplaceTopTwo((long)Values[1] * Values[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Div(int line)
    {
        Require(2, "can't div, stack too short", line);
        ReplaceTopTwo(Values[1] / Divisor(line));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Mod(int line)
    {
        Require(2, "can't mod, stack too short", line);
        ReplaceTopTwo(Values[1] % Divisor(line));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Rotl()
    {
        if (Values.Count > 1) Values.AddBottom(Values.RemoveTop());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Rotr()
    {
        if (Values.Count > 1) Values.AddTop(Values.RemoveBottom());
    }

    public void Stack() => IsQueue = false;

    public void Queue() => IsQueue = true;

    public void Nop()
    {
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Pall() => Print(Printout.AllNumbers);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Pstr() => Print(Printout.String);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Pint(int line)
    {
        Require(1, "can't pint, stack empty", line);
        Print(Printout.TopNumber);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Pchar(int line)
    {
        Require(1, "can't pchar, stack empty", line);
        if (Values[0] is < 0 or > LastCharacter) Fail("can't pchar, value out of range", line);
        Print(Printout.TopCharacter);
    }

    /// <summary>Stops the program with an error of the language.</summary>
    public void Fail(string message, int line) => throw new MontyFault(message, line);

    /// <summary>Writes output that the compiler has already worked out.</summary>
    public unsafe void Write(byte* text, int length) => Output.Write(new ReadOnlySpan<byte>(text, length));

    /// <summary>Carries out a <see cref="PrintScript"/>.</summary>
    public unsafe void Replay(byte* script, int length) => PrintScript.Run(new ReadOnlySpan<byte>(script, length), this);

    /// <summary>All printing passes through here, so that the compiler can record or skip it.</summary>
    public virtual void Print(Printout printout)
    {
        switch (printout)
        {
            case Printout.TopNumber:
                Output.WriteNumberLine(Values[0]);
                break;
            case Printout.TopCharacter:
                Output.Write((byte)Values[0]);
                Output.Write((byte)'\n');
                break;
            case Printout.String:
                for (int depth = 0; depth < Values.Count && Values[depth] is > 0 and <= LastCharacter; depth++)
                    Output.Write((byte)Values[depth]);
                Output.Write((byte)'\n');
                break;
            case Printout.AllNumbers when Values.Count is >= StackListing.MinDepth and <= StackListing.MaxDepth:
                Output.Write((_listing ??= new StackListing(Values)).Update());
                break;
            case Printout.AllNumbers:
                for (int depth = 0; depth < Values.Count; depth++)
                    Output.WriteNumberLine(Values[depth]);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Require(int count, string message, int line)
    {
        if (Values.Count < count) Fail(message, line);
    }

    // In 64 bits, -2147483648 / -1 is one more result that wraps; in 32 it would trap.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Divisor(int line)
    {
        if (Values[0] == 0) Fail("division by zero", line);
        return Values[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReplaceTopTwo(long result)
    {
        ExactResult = result;
        Values.RemoveTop();
        Values.RemoveTop();
        Values.AddTop(unchecked((int)result));
    }
}
