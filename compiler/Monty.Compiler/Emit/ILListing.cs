using System.Globalization;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;
using Operation = Mono.Cecil.Cil.Instruction;

namespace Monty.Compiler.Emit;

/// <summary>Lists the program's part of an assembly in the manner of ILDasm, each source line above its IL.</summary>
internal static class ILListing
{
    private const int PreviewBytes = 60;

    /// <summary>Each row has the source line that it comes from, or zero.</summary>
    public static IEnumerable<(int Line, string Text)> Rows(ProgramAssembly assembly)
    {
        TypeDefinition program = assembly.Program;
        foreach (TypeDefinition type in program.NestedTypes.Where(nested => nested.HasMethods).Prepend(program))
        {
            yield return (0, $".class {(type.IsPublic ? "public" : "nested private")} abstract sealed {type.FullName}");
            yield return (0, "{");
            foreach (FieldDefinition field in type.Fields)
            {
                byte[] data = field.InitialValue;
                yield return (0, $"  .field assembly static {field.Name} // {data.Length} bytes: {Preview(data)}");
            }

            foreach (MethodDefinition method in type.Methods)
            {
                if (type.HasFields || method != type.Methods[0]) yield return (0, "");
                foreach ((int, string) row in RowsOf(method, assembly)) yield return row;
            }

            yield return (0, "}");
        }
    }

    public static void Write(ProgramAssembly assembly, TextWriter writer)
    {
        foreach ((_, string text) in Rows(assembly)) writer.WriteLine(text);
    }

    /// <summary>The IL of each source instruction, as lines without offsets.</summary>
    public static IEnumerable<string[]> OfEachInstruction(ProgramAssembly assembly)
    {
        // At -O0, the IL of each is what follows the call before, up to its own call.
        List<string> lines = [];
        foreach (Operation operation in assembly.SourceMarks.Keys.SelectMany(method => method.Body.Instructions))
        {
            if (operation.OpCode != OpCodes.Ret) lines.Add(Describe(operation));
            if (operation.OpCode != OpCodes.Call) continue;

            yield return [.. lines];
            lines.Clear();
        }
    }

    /// <summary>The start of some output, as a string literal.</summary>
    public static string Preview(byte[] data)
    {
        string start = LosslessUtf8.Decode(data.AsSpan(0, Math.Min(data.Length, PreviewBytes)));
        return Literal(start) + (data.Length > PreviewBytes ? "..." : "");
    }

    public static string Literal(string text) =>
        $"\"{Printable.Escape(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    public static string SourceLineOf(TextSpan span, SourceText source) => Printable.Escape(
        MalformedLine.Quote(source[source.LineAt(span.Start)]).Replace('\t', ' ').Trim(' '));

    private static IEnumerable<(int Line, string Text)> RowsOf(MethodDefinition method, ProgramAssembly assembly)
    {
        string access = method.IsPublic ? "public" : method.IsPrivate ? "private" : "assembly";
        string parameters = string.Join(
            ", ", method.Parameters.Select(parameter => $"{Name(parameter.ParameterType)} {parameter.Name}"));
        yield return (0, $"  .method {access} static {Name(method.ReturnType)} {method.Name}({parameters})");
        yield return (0, "  {");
        if (method == method.Module.EntryPoint) yield return (0, "    .entrypoint");

        var marks = new Queue<SourceMark>(assembly.SourceMarks.GetValueOrDefault(method, []));
        int line = 0;
        foreach ((int offset, Operation operation) in ILOffsets.Of(method))
        {
            if (marks.TryPeek(out SourceMark mark) && mark.Offset == offset)
            {
                line = marks.Dequeue().Line;
                yield return (line, $"    // {line}: {SourceLineOf(mark.Span, assembly.Source)}");
            }

            yield return (line, $"    IL_{offset:x4}: {Describe(operation)}");
            if (operation.OpCode == OpCodes.Call) line = 0;
        }

        yield return (0, "  }");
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
}
