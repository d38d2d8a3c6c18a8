using System.Diagnostics;
using System.Runtime.CompilerServices;
using Mono.Cecil;

namespace Monty.Compiler.Emit.Debugging;

/// <summary>Makes one step of a debugger one line of the program.</summary>
internal static class DebuggerAttributes
{
    public static void Add(RuntimeTemplate template, TypeDefinition program, IEnumerable<MethodDefinition> withSource)
    {
        // [assembly: Debuggable(true, true)], as optimised code would merge the steps.
        template.AddAttribute(template.Module.Assembly, typeof(DebuggableAttribute), true, true);

        // These methods only call others, so a step goes on through them.
        foreach (MethodDefinition method in program.Methods.Except(withSource))
        {
            template.AddAttribute(method, typeof(CompilerGeneratedAttribute));
            template.AddAttribute(method, typeof(DebuggerNonUserCodeAttribute));
        }

        // Added here and not in the runtime's source, where it would also hide it from those who debug the compiler.
        foreach (TypeDefinition type in template.Module.Types)
        {
            bool isRuntimeClass = type != program && type.Namespace == template.Machine.Namespace && !type.IsEnum
                && type.BaseType.Name != nameof(MulticastDelegate);
            if (isRuntimeClass) template.AddAttribute(type, typeof(DebuggerNonUserCodeAttribute));
        }
    }
}
