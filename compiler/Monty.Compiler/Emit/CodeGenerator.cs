using Monty.Compiler.Lowering;

namespace Monty.Compiler.Emit;

/// <summary>
/// Turns calls into IL. Long code is split into a tree of small methods, because the JIT's time and
/// memory grow faster than the size of a method. The root is written last.
/// </summary>
internal sealed class CodeGenerator(IBackEnd backEnd)
{
    public const string RootMethod = "Execute";

    private const int MaxCallsInMethod = 100;

    private int _partCount;

    public void Generate(IEnumerable<Call> calls)
    {
        var parts = new List<Call>();
        var pending = new List<Call>();
        foreach (Call call in calls)
        {
            if (pending.Count == MaxCallsInMethod) parts.Add(MoveToPart(pending));
            pending.Add(call);
        }

        if (parts.Count == 0)
        {
            WriteMethod(RootMethod, pending);
            return;
        }

        parts.Add(MoveToPart(pending));
        Generate(parts);
    }

    private Call MoveToPart(List<Call> calls)
    {
        string name = $"Part{++_partCount}";
        WriteMethod(name, calls);
        calls.Clear();
        return new Call(name);
    }

    private void WriteMethod(string name, List<Call> calls)
    {
        backEnd.BeginMethod(name);
        foreach (Call call in calls)
        {
            if (call.Origin.Line > 0) backEnd.MarkSource(call.Origin);
            backEnd.LoadMachine();
            foreach (object argument in call.Arguments) Load(argument);
            backEnd.Call(call.Method);
        }

        backEnd.EndMethod();
    }

    private void Load(object argument)
    {
        switch (argument)
        {
            case string text:
                backEnd.LoadString(text);
                break;
            case byte[] data:
                backEnd.LoadAddress(data);
                backEnd.LoadInteger(data.Length);
                break;
            default:
                backEnd.LoadInteger((int)argument);
                break;
        }
    }
}
