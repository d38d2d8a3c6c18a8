using System.Diagnostics;
using Mono.Cecil;

namespace Monty.Compiler.Emit.Debugging;

/// <summary>Makes one step of a debugger one line of the program.</summary>
internal static class DebuggerAttributes
{
    public static void Add(RuntimeTemplate template, TypeDefinition program)
    {
        // [assembly: Debuggable(true, true)], as optimised code would merge the steps.
        TypeReference boolean = template.Module.TypeSystem.Boolean;
        template.Module.Assembly.CustomAttributes.Add(
            Attribute(template, typeof(DebuggableAttribute), new(boolean, true), new(boolean, true)));

        // Added here and not in the runtime's source, where it would also hide it from those who debug the compiler.
        foreach (TypeDefinition type in template.Module.Types)
        {
            bool isRuntimeClass = type != program && type.Namespace == template.Machine.Namespace && !type.IsEnum
                && type.BaseType.Name != nameof(MulticastDelegate);
            if (isRuntimeClass) type.CustomAttributes.Add(Attribute(template, typeof(DebuggerNonUserCodeAttribute)));
        }
    }

    private static CustomAttribute Attribute(
        RuntimeTemplate template, Type type, params CustomAttributeArgument[] arguments)
    {
        var constructor = new MethodReference(".ctor", template.Module.TypeSystem.Void, template.SystemType(type))
        {
            HasThis = true,
        };
        var attribute = new CustomAttribute(constructor);
        foreach (CustomAttributeArgument argument in arguments)
        {
            constructor.Parameters.Add(new ParameterDefinition(argument.Type));
            attribute.ConstructorArguments.Add(argument);
        }

        return attribute;
    }
}
