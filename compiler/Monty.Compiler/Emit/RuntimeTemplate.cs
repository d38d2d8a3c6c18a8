using Mono.Cecil;
using Monty.Runtime;

namespace Monty.Compiler.Emit;

/// <summary>What MSBuild calls AssemblyVersion, FileVersion and InformationalVersion.</summary>
internal sealed record AssemblyVersions(Version Assembly, string File, string Product);

/// <summary>
/// A copy of the runtime's assembly, opened with Cecil. A program is added to it, so a saved
/// assembly needs no library beside it.
/// </summary>
internal sealed class RuntimeTemplate
{
    private readonly AssemblyNameReference _systemRuntime;

    public RuntimeTemplate(string assemblyName, AssemblyVersions? versions)
    {
        Module = ModuleDefinition.ReadModule(
            typeof(RuntimeTemplate).Assembly.GetManifestResourceStream("Monty.Runtime.dll"));
        Module.Name = assemblyName + ".dll";
        Module.Kind = ModuleKind.Console;
        Module.Assembly.Name.Name = assemblyName;
        _systemRuntime = Module.AssemblyReferences.First(reference => reference.Name == "System.Runtime");

        // The title, company and so on describe the runtime, not the user's program.
        foreach (CustomAttribute attribute in Module.Assembly.CustomAttributes.ToList())
        {
            if (attribute.AttributeType.Namespace == "System.Reflection"
                || attribute.AttributeType.Name == "DebuggableAttribute")
            {
                Module.Assembly.CustomAttributes.Remove(attribute);
            }
        }

        if (versions is null) return;
        Module.Assembly.Name.Version = versions.Assembly;
        AddAttribute(Module.Assembly, typeof(System.Reflection.AssemblyFileVersionAttribute), versions.File);
        AddAttribute(Module.Assembly, typeof(System.Reflection.AssemblyInformationalVersionAttribute), versions.Product);
    }

    public ModuleDefinition Module { get; }

    public TypeDefinition Machine => Module.GetType(typeof(Machine).FullName);

    public MethodDefinition Method(Type runtimeType, string name) =>
        Module.GetType(runtimeType.FullName).Methods.Single(method => method.Name == name);

    /// <summary>
    /// A type of the base library. Importing it by reflection would name System.Private.CoreLib,
    /// and C# cannot reference an assembly that does.
    /// </summary>
    public TypeReference SystemType(Type type) => new(type.Namespace, type.Name, Module, _systemRuntime);

    /// <summary>Adds an attribute of the base library, whose arguments are each a string or a Boolean.</summary>
    public void AddAttribute(ICustomAttributeProvider target, Type type, params object[] arguments)
    {
        var constructor = new MethodReference(".ctor", Module.TypeSystem.Void, SystemType(type)) { HasThis = true };
        var attribute = new CustomAttribute(constructor);
        foreach (object argument in arguments)
        {
            TypeReference argumentType = argument is bool ? Module.TypeSystem.Boolean : Module.TypeSystem.String;
            constructor.Parameters.Add(new ParameterDefinition(argumentType));
            attribute.ConstructorArguments.Add(new CustomAttributeArgument(argumentType, argument));
        }

        target.CustomAttributes.Add(attribute);
    }
}
