using System.Diagnostics.CodeAnalysis;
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
[RequiresDynamicCode("It writes IL for the JIT.")]
internal sealed class InMemoryBackEnd : IBackEnd<MethodInfo>, IDisposable
{
    private readonly Dictionary<string, MethodInfo> _machineMethods = [];
    private readonly List<PinnedData> _pinnedData = [];
    private ILGenerator _il = null!;

    public static void Run(IEnumerable<Call> calls, Machine machine)
    {
        using var backEnd = new InMemoryBackEnd();
        MethodInfo root = new CodeGenerator<MethodInfo>(backEnd).Generate(calls);
        root.CreateDelegate<ProgramBody>()(machine);
    }

    public MethodInfo BeginMethod(string name)
    {
        var method = new DynamicMethod(name, typeof(void), [typeof(Machine)], typeof(Machine).Module);
        _il = method.GetILGenerator();
        return method;
    }

    public MethodInfo MachineMethod(string name) =>
        _machineMethods.GetValueOrDefault(name) ?? (_machineMethods[name] = typeof(Machine).GetMethod(name)!);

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

    public void Call(MethodInfo method) => _il.Emit(OpCodes.Call, method);

    public void EndMethod() => _il.Emit(OpCodes.Ret);

    public void Dispose()
    {
        foreach (PinnedData pinned in _pinnedData) pinned.Handle.Free();
    }

    // Wraps the handle in a class, as the JIT would have to compile a List<GCHandle> at start-up.
    private sealed class PinnedData(byte[] data)
    {
        public GCHandle Handle = GCHandle.Alloc(data, GCHandleType.Pinned);
    }
}
