using Mono.Cecil;
using Mono.Cecil.Cil;
using Monty.Runtime;
using Instruction = Monty.Compiler.Syntax.Instruction;
using Operation = Mono.Cecil.Cil.Instruction;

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

    // Cecil holds all IL as objects until it writes the module. Monty has no branches, so nothing points at one,
    // and those that are alike can be the same object.
    // Do not copy this into a compiler that has branches. An object keeps one Offset, Previous and Next, so those of a
    // shared one are wrong for all its places but one. That is why this class counts offsets itself, in _offset.
    private readonly Operation _loadMachine = Operation.Create(OpCodes.Ldarg_0);
    private readonly Dictionary<MethodDefinition, Operation> _calls = [];

    // The method that is being written. It gets copies of these that are just long enough.
    private readonly List<Operation> _operations = [];
    private readonly List<SourceMark> _marks = [];
    private MethodDefinition _method = null!;
    private int _offset;

    public CecilBackEnd(RuntimeTemplate template, string @namespace)
    {
        _template = template;
        Program = new TypeDefinition(@namespace, "Program", TypeAttributes.Public | StaticClass, Types.Object);
        _openClass = Program;
        template.Module.Types.Add(Program);
    }

    public TypeDefinition Program { get; }

    /// <summary>Only for the methods that have any.</summary>
    public Dictionary<MethodDefinition, SourceMark[]> SourceMarks { get; } = [];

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
        return _method = method;
    }

    public MethodDefinition MachineMethod(string name) =>
        _machineMethods.GetValueOrDefault(name) ?? (_machineMethods[name] = _template.Method(typeof(Machine), name));

    public void MarkSource(Instruction instruction) =>
        _marks.Add(new SourceMark(_offset, instruction.Line, instruction.Span));

    public void LoadMachine() => Add(_loadMachine);

    public void LoadInteger(int value) => Add(value switch
    {
        >= -1 and <= 8 => Operation.Create(SmallIntegers[value + 1]),
        >= sbyte.MinValue and <= sbyte.MaxValue => Operation.Create(OpCodes.Ldc_I4_S, (sbyte)value),
        _ => Operation.Create(OpCodes.Ldc_I4, value),
    });

    public void LoadString(string value) => Add(Operation.Create(OpCodes.Ldstr, value));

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
        Add(Operation.Create(OpCodes.Ldsflda, field));
    }

    public void Call(MethodDefinition method) =>
        Add(_calls.GetValueOrDefault(method) ?? (_calls[method] = Operation.Create(OpCodes.Call, method)));

    public void EndMethod()
    {
        Add(Operation.Create(OpCodes.Ret));
        _method.Body.Instructions.Capacity = _operations.Count;
        _operations.ForEach(_method.Body.Instructions.Add);
        if (_marks.Count > 0) SourceMarks[_method] = [.. _marks];

        _operations.Clear();
        _marks.Clear();
        _offset = 0;
    }

    private void Add(Operation operation)
    {
        _operations.Add(operation);
        _offset += operation.GetSize();
    }
}
