using System.Globalization;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;
using Instruction = Monty.Compiler.Syntax.Instruction;
using Operation = Mono.Cecil.Cil.Instruction;

namespace Monty.Compiler.Emit;

/// <summary>Lists the program's part of an assembly in the manner of ILDasm, each source line above its IL.</summary>
internal static class ILListing
{
    private const int PreviewBytes = 60;

    public static void Write(ProgramAssembly assembly, TextWriter writer)
    {
        Dictionary<Operation, Instruction> sources =
            assembly.SourceMarks.ToDictionary(mark => mark.Method.Body.Instructions[mark.Index], mark => mark.Source);
        TypeDefinition program = assembly.Program;

        foreach (TypeDefinition type in program.NestedTypes.Where(nested => nested.HasMethods).Prepend(program))
        {
            writer.WriteLine($".class {(type.IsPublic ? "public" : "nested private")} abstract sealed {type.FullName}");
            writer.WriteLine("{");
            foreach (FieldDefinition field in type.Fields)
                writer.WriteLine($"  .field assembly static {field.Name} // {Preview(field.InitialValue)}");

            foreach (MethodDefinition method in type.Methods)
            {
                if (type.HasFields || method != type.Methods[0]) writer.WriteLine();
                WriteMethod(method, sources, assembly.Source, writer);
            }

            writer.WriteLine("}");
        }
    }

    /// <summary>The IL of each source instruction, as lines without offsets.</summary>
    public static IEnumerable<string[]> OfEachInstruction(ProgramAssembly assembly)
    {
        foreach (SourceMark mark in assembly.SourceMarks)
        {
            List<Operation> rest = [.. mark.Method.Body.Instructions.Skip(mark.Index)];
            int call = rest.FindIndex(operation => operation.OpCode == OpCodes.Call);
            yield return [.. rest.Take(call + 1).Select(Describe)];
        }
    }

    private static void WriteMethod(
        MethodDefinition method, Dictionary<Operation, Instruction> sources, SourceText source, TextWriter writer)
    {
        string access = method.IsPublic ? "public" : method.IsPrivate ? "private" : "assembly";
        string parameters = string.Join(
            ", ", method.Parameters.Select(parameter => $"{Name(parameter.ParameterType)} {parameter.Name}"));
        writer.WriteLine($"  .method {access} static {Name(method.ReturnType)} {method.Name}({parameters})");
        writer.WriteLine("  {");
        if (method == method.Module.EntryPoint) writer.WriteLine("    .entrypoint");

        int offset = 0;
        foreach (Operation operation in method.Body.Instructions)
        {
            if (sources.TryGetValue(operation, out Instruction instruction))
            {
                string line = MalformedLine.Quote(source[source.LineAt(instruction.Span.Start)]);
                writer.WriteLine($"    // {instruction.Line}: {Printable.Escape(line.Replace('\t', ' ').Trim(' '))}");
            }

            writer.WriteLine($"    IL_{offset:x4}: {Describe(operation)}");
            offset += operation.GetSize();
        }

        writer.WriteLine("  }");
    }

    private static string Describe(Operation operation) => operation.Operand switch
    {
        null => operation.OpCode.Name,
        string text => $"{operation.OpCode.Name} {Literal(text)}",
        MethodReference method => $"{operation.OpCode.Name} {Signature(method)}",
        FieldReference field => $"{operation.OpCode.Name} {Name(field.DeclaringType)}::{field.Name}",
        var operand => string.Create(CultureInfo.InvariantCulture, $"{operation.OpCode.Name} {operand}"),
    };

    private static string Signature(MethodReference method) =>
        $"{(method.HasThis ? "instance " : "")}{Name(method.ReturnType)} {Name(method.DeclaringType)}::{method.Name}"
        + $"({string.Join(", ", method.Parameters.Select(parameter => Name(parameter.ParameterType)))})";

    private static string Name(TypeReference type) => type.MetadataType switch
    {
        MetadataType.Void or MetadataType.Int32 or MetadataType.String or MetadataType.Object =>
            type.Name.ToLowerInvariant(),
        MetadataType.Byte => "uint8",
        MetadataType.IntPtr => "native int",
        MetadataType.Pointer => Name(type.GetElementType()) + "*",
        _ => type.Name,
    };

    private static string Preview(byte[] data)
    {
        string start = LosslessUtf8.Decode(data.AsSpan(0, Math.Min(data.Length, PreviewBytes)));
        return $"{data.Length} bytes: {Literal(start)}{(data.Length > PreviewBytes ? "..." : "")}";
    }

    private static string Literal(string text) =>
        $"\"{Printable.Escape(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";
}
