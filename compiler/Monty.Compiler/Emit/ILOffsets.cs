using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Monty.Compiler.Emit;

internal static class ILOffsets
{
    /// <summary>
    /// A method's IL, with the offset of each part. <see cref="Instruction.Offset"/> cannot tell it, because
    /// <see cref="CecilBackEnd"/> puts one object in many places.
    /// </summary>
    public static IEnumerable<(int Offset, Instruction Operation)> Of(MethodDefinition method)
    {
        int offset = 0;
        foreach (Instruction operation in method.Body.Instructions)
        {
            yield return (offset, operation);
            offset += operation.GetSize();
        }
    }
}
