using Mono.Cecil;
using Mono.Cecil.Cil;
using Monty.Runtime;

namespace Monty.Compiler.Emit;

/// <summary>
/// The two ways into a saved program. In C# they would read:
/// <code>
/// private static int Main() => Host.RunOnConsole(Execute);
/// public static int Run(Stream output, Stream error) => Host.Run(output, error, Execute);
/// </code>
/// </summary>
internal static class EntryPoints
{
    public static void Add(RuntimeTemplate template, TypeDefinition program, MethodDefinition root)
    {
        template.Module.EntryPoint = Forward("Main", MethodAttributes.Private, nameof(Host.RunOnConsole));
        Forward("Run", MethodAttributes.Public, nameof(Host.Run));

        MethodDefinition Forward(string name, MethodAttributes access, string hostMethod)
        {
            MethodDefinition target = template.Method(typeof(Host), hostMethod);
            var method = new MethodDefinition(
                name, access | MethodAttributes.Static | MethodAttributes.HideBySig, target.ReturnType);
            program.Methods.Add(method);

            // It has the host's parameters but the last, which is the program.
            ILProcessor il = method.Body.GetILProcessor();
            for (int i = 0; i < target.Parameters.Count - 1; i++)
            {
                var parameter = new ParameterDefinition(
                    target.Parameters[i].Name, ParameterAttributes.None, target.Parameters[i].ParameterType);
                method.Parameters.Add(parameter);
                il.Emit(OpCodes.Ldarg_S, parameter);
            }

            il.Emit(OpCodes.Ldnull);
            il.Emit(OpCodes.Ldftn, root);
            il.Emit(OpCodes.Newobj, template.Method(typeof(ProgramBody), ".ctor"));
            il.Emit(OpCodes.Call, target);
            il.Emit(OpCodes.Ret);
            return method;
        }
    }
}
