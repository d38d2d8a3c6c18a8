using Monty.Compiler.Lowering;
using Monty.Runtime;

namespace Monty.Compiler.Emit;

/// <summary>
/// Turns calls into IL. Long code is split into a tree of small methods, because the JIT's time and
/// memory grow faster than the size of a method. The root is written last.
/// </summary>
internal sealed class CodeGenerator<TMethod>(IBackEnd<TMethod> backEnd, bool isForDebugging = false)
{
    // A debugger's "next" would step over a whole part. Code for debugging is not optimised, so it can be far longer.
    private readonly int _maxCallsInMethod = isForDebugging ? 100_000 : 100;

    private int _partCount;

    /// <returns>The root, which runs the whole program.</returns>
    public TMethod Generate(IEnumerable<Call> calls) => WriteTree(calls, WriteCall);

    private void WriteCall(Call call)
    {
        switch (call)
        {
            case OpcodeCall(var origin, var argument):
                backEnd.MarkSource(origin);
                backEnd.LoadMachine();
                if (argument is { } value) backEnd.LoadInteger(value);
                backEnd.Call(backEnd.MachineMethod(origin.Opcode.Method));
                break;
            case FailCall(var origin, var message):
                backEnd.MarkSource(origin);
                backEnd.LoadMachine();
                backEnd.LoadString(message);
                backEnd.LoadInteger(origin.Line);
                backEnd.Call(backEnd.MachineMethod(nameof(Machine.Fail)));
                break;
            case WriteCall(var text):
                WriteDataCall(nameof(Machine.Write), text);
                break;
            case ReplayCall(var script):
                WriteDataCall(nameof(Machine.Replay), script);
                break;
        }
    }

    private void WriteDataCall(string method, byte[] data)
    {
        backEnd.LoadMachine();
        backEnd.LoadAddress(data);
        backEnd.LoadInteger(data.Length);
        backEnd.Call(backEnd.MachineMethod(method));
    }

    private void WritePartCall(TMethod part)
    {
        backEnd.LoadMachine();
        backEnd.Call(part);
    }

    // The items are calls of the machine at the lowest level, and the methods of the level below at the others.
    private TMethod WriteTree<TItem>(IEnumerable<TItem> items, Action<TItem> write)
    {
        var parts = new List<TMethod>();
        var pending = new List<TItem>();
        foreach (TItem item in items)
        {
            if (pending.Count == _maxCallsInMethod) parts.Add(WritePending($"Part{++_partCount}"));
            pending.Add(item);
        }

        if (parts.Count == 0) return WritePending("Execute");
        parts.Add(WritePending($"Part{++_partCount}"));
        return WriteTree(parts, WritePartCall);

        TMethod WritePending(string name)
        {
            TMethod method = backEnd.BeginMethod(name);
            pending.ForEach(write);
            backEnd.EndMethod();
            pending.Clear();
            return method;
        }
    }
}
