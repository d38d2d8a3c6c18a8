using Mono.Cecil;
using Mono.Cecil.Cil;
using Monty.Runtime;
using Instruction = Monty.Compiler.Syntax.Instruction;

namespace Monty.Compiler.Emit;

/// <summary>Writes IL with Mono.Cecil, as the class <c>Program</c> of a <see cref="RuntimeTemplate"/>.</summary>
internal sealed class CecilBackEnd : IBackEnd<MethodDefinition>
{
    private const TypeAttributes StaticClass = TypeAttributes.Abstract | TypeAttributes.Sealed;

    // .NET cannot load a class of more than about 65,000 methods.
    private const int MaxMethodsInClass = 20_000;

    private static readonly OpCode[] SmallIntegers =
    [
        OpCodes.Ldc_I4_M1, OpCodes.Ldc_I4_0, OpCodes.Ldc_I4_1, OpCodes.Ldc_I4_2, OpCodes.Ldc_I4_3,
        OpCodes.Ldc_I4_4, OpCodes.Ldc_I4_5, OpCodes.Ldc_I4_6, OpCodes.Ldc_I4_7, OpCodes.Ldc_I4_8,
    ];

    private readonly RuntimeTemplate _template;
    private readonly Dictionary<string, MethodDefinition> _machineMethods = [];
    private TypeDefinition _openClass;
    private ILProcessor _il = null!;

    public CecilBackEnd(RuntimeTemplate template, string @namespace)
    {
        _template = template;
        Program = new TypeDefinition(@namespace, "Program", TypeAttributes.Public | StaticClass, Types.Object);
        _openClass = Program;
        template.Module.Types.Add(Program);
    }

    public TypeDefinition Program { get; }

    public List<SourceMark> SourceMarks { get; } = [];

    public bool Replays => _machineMethods.ContainsKey(nameof(Machine.Replay));

    private TypeSystem Types => _template.Module.TypeSystem;

    public MethodDefinition BeginMethod(string name)
    {
        if (_openClass.Methods.Count == MaxMethodsInClass)
        {
            _openClass =
                new TypeDefinition("", $"From{name}", TypeAttributes.NestedPrivate | StaticClass, Types.Object);
            Program.NestedTypes.Add(_openClass);
        }

        var method = new MethodDefinition(name, MethodAttributes.Assembly | MethodAttributes.Static, Types.Void);
        method.Parameters.Add(new ParameterDefinition("machine", ParameterAttributes.None, _template.Machine));
        _openClass.Methods.Add(method);
        _il = method.Body.GetILProcessor();
        return method;
    }

    public MethodDefinition MachineMethod(string name) =>
        _machineMethods.GetValueOrDefault(name) ?? (_machineMethods[name] = _template.Method(typeof(Machine), name));

    public void MarkSource(Instruction instruction) =>
        SourceMarks.Add(new SourceMark(_il.Body.Method, _il.Body.Instructions.Count, instruction));

    public void LoadMachine() => _il.Emit(OpCodes.Ldarg_0);

    public void LoadInteger(int value)
    {
        if (value is >= -1 and <= 8) _il.Emit(SmallIntegers[value + 1]);
        else if (value is >= sbyte.MinValue and <= sbyte.MaxValue) _il.Emit(OpCodes.Ldc_I4_S, (sbyte)value);
        else _il.Emit(OpCodes.Ldc_I4, value);
    }

    public void LoadString(string value) => _il.Emit(OpCodes.Ldstr, value);

    // Data in the file is a field whose type is a struct of just that size.
    public void LoadAddress(byte[] data)
    {
        string name = $"Data{Program.Fields.Count + 1}";
        const TypeAttributes Struct =
            TypeAttributes.NestedAssembly | TypeAttributes.ExplicitLayout | TypeAttributes.Sealed;
        var type = new TypeDefinition("", $"{name}Bytes", Struct, _template.SystemType(typeof(ValueType)))
        {
            ClassSize = data.Length,
            PackingSize = 1,
        };
        var field = new FieldDefinition(
            name, FieldAttributes.Assembly | FieldAttributes.Static | FieldAttributes.InitOnly, type)
        {
            InitialValue = data,
        };
        Program.NestedTypes.Add(type);
        Program.Fields.Add(field);
        _il.Emit(OpCodes.Ldsflda, field);
    }

    public void Call(MethodDefinition method) => _il.Emit(OpCodes.Call, method);

    public void EndMethod() => _il.Emit(OpCodes.Ret);
}
