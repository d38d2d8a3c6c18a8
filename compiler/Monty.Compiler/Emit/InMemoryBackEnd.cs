using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.InteropServices;
using Monty.Compiler.Lowering;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Emit;

/// <summary>
/// Writes IL with System.Reflection.Emit, to run in this process. Dynamic methods start faster than
/// a dynamic assembly, may call the internal runtime, and are collected after use.
/// </summary>
internal sealed class InMemoryBackEnd : IBackEnd, IDisposable
{
    private readonly Dictionary<string, MethodInfo> _methods = [];
    private readonly List<PinnedData> _pinnedData = [];
    private ILGenerator _il = null!;

    public static void Run(IEnumerable<Call> calls, Machine machine)
    {
        using var backEnd = new InMemoryBackEnd();
        new CodeGenerator(backEnd).Generate(calls);
        ProgramBody body = backEnd._methods[CodeGenerator.RootMethod].CreateDelegate<ProgramBody>();
        body(machine);
    }

    public void BeginMethod(string name)
    {
        var method = new DynamicMethod(name, typeof(void), [typeof(Machine)], typeof(Machine).Module);
        _methods.Add(name, method);
        _il = method.GetILGenerator();
    }

    public void MarkSource(Instruction instruction)
    {
        // A dynamic method cannot carry debug information.
    }

    public void LoadMachine() => _il.Emit(OpCodes.Ldarg_0);

    public void LoadInteger(int value) => _il.Emit(OpCodes.Ldc_I4, value);

    public void LoadString(string value) => _il.Emit(OpCodes.Ldstr, value);

    public void LoadAddress(byte[] data)
    {
        var pinned = new PinnedData(data);
        _pinnedData.Add(pinned);
        _il.Emit(OpCodes.Ldc_I8, (long)pinned.Handle.AddrOfPinnedObject());
        _il.Emit(OpCodes.Conv_U);
    }

    public void Call(string method)
    {
        if (!_methods.TryGetValue(method, out MethodInfo? target))
            _methods.Add(method, target = typeof(Machine).GetMethod(method)!);
        _il.Emit(OpCodes.Call, target);
    }

    public void EndMethod() => _il.Emit(OpCodes.Ret);

    public void Dispose()
    {
        foreach (PinnedData pinned in _pinnedData) pinned.Handle.Free();
    }

    // A class, because a list of structs would have to be compiled at start-up.
    private sealed class PinnedData(byte[] data)
    {
        public GCHandle Handle = GCHandle.Alloc(data, GCHandleType.Pinned);
    }
}
