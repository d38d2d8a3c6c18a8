using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Monty.Runtime;

/// <summary>
/// What each opcode does and says. Generated code and the compiler's evaluator both call it.
/// An instruction that fails throws a <see cref="MontyFault"/> and leaves the stack as it was.
/// Opcodes are not inlined: generated code runs once, so that would cost the JIT more than it saves.
/// </summary>
[SuppressMessage("Performance", "CA1822", Justification = "Generated code calls every method on the instance.")]
[DebuggerDisplay("{DebuggerSummary,nq}")]
[DebuggerTypeProxy(typeof(MachineView))]
internal sealed class Machine(Printer printer)
{
    public const int LastCharacter = 127;

    public readonly ValueRing Values = new();

    public bool IsQueue { get; set; }

    /// <summary>The result of the latest arithmetic, before it was wrapped to 32 bits.</summary>
    public long ExactResult { get; set; }

    private string DebuggerSummary => new MachineView(this).ToString();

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
        Replace(2, (long)Values[1] + Values[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Sub(int line)
    {
        Require(2, "can't sub, stack too short", line);
        Replace(2, (long)Values[1] - Values[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Mul(int line)
    {
        Require(2, "can't mul, stack too short", line);
        Replace(2, (long)Values[1] * Values[0]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Div(int line)
    {
        Require(2, "can't div, stack too short", line);
        Replace(2, Values[1] / Divisor(line));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Mod(int line)
    {
        Require(2, "can't mod, stack too short", line);
        Replace(2, Values[1] % Divisor(line));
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
    public unsafe void Write(byte* text, int length) => printer.Output.Write(new ReadOnlySpan<byte>(text, length));

    /// <summary>Carries out a <see cref="PrintScript"/>.</summary>
    public unsafe void Replay(byte* script, int length) =>
        PrintScript.Run(new ReadOnlySpan<byte>(script, length), this);

    public void Print(Printout printout) => printer.Print(printout, Values);

    public void Flush() => printer.Output.Flush();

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
    private void Replace(int count, long result)
    {
        for (int i = 0; i < count; i++) Values.RemoveTop();
        Values.AddTop(unchecked((int)result));
        ExactResult = result;
    }
}
