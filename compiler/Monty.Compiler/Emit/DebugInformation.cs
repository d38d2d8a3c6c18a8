using System.Diagnostics;
using System.Security.Cryptography;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Monty.Compiler.Text;

namespace Monty.Compiler.Emit;

/// <summary>
/// What a debugger needs to step through a <c>.m</c> file: the file, and a sequence point for each instruction.
/// </summary>
internal static class DebugInformation
{
    // A portable PDB keeps a column in 16 bits.
    private const int MaxColumn = ushort.MaxValue - 1;

    // This line number means "no place to stop", and .NET's reader refuses any above it.
    private const int HiddenLine = 0xFEEFEE;

    public static ISymbolWriterProvider WriterProvider { get; } = new EmbeddedWriterProvider();

    public static void Add(RuntimeTemplate template, List<SourceMark> marks, SourceText source, string fullPath)
    {
        var document = new Document(fullPath)
        {
            HashAlgorithm = DocumentHashAlgorithm.SHA256,
            Hash = SHA256.HashData(source.Saved.Span),
        };

        // The text goes in too, for a file that has moved or that came from a pipe.
        document.CustomDebugInformations.Add(
            new EmbeddedSourceDebugInformation(source.Saved.ToArray(), compress: false));

        foreach ((MethodDefinition method, int index, Syntax.Instruction instruction) in marks)
        {
            SequencePoint point = AddHiddenPoint(method, index, document);
            if (instruction.Line >= HiddenLine) continue;

            point.StartLine = point.EndLine = instruction.Line;
            point.StartColumn = Math.Min(source.ColumnAt(instruction.Span.Start), MaxColumn - 1);
            point.EndColumn = Math.Min(source.ColumnAt(instruction.Span.End), MaxColumn);
        }

        // Cecil writes only a document that some point is in, and -O1 may leave no instruction.
        if (marks.Count == 0) AddHiddenPoint(template.Module.EntryPoint, 0, document);
        template.Module.Assembly.CustomAttributes.Add(NoOptimization(template));
    }

    private static SequencePoint AddHiddenPoint(MethodDefinition method, int index, Document document)
    {
        var point = new SequencePoint(method.Body.Instructions[index], document)
        {
            StartLine = HiddenLine,
            EndLine = HiddenLine,
        };
        method.DebugInformation.SequencePoints.Add(point);
        return point;
    }

    // [assembly: Debuggable(true, true)]: optimised code would merge the steps.
    private static CustomAttribute NoOptimization(RuntimeTemplate template)
    {
        TypeSystem types = template.Module.TypeSystem;
        var constructor = new MethodReference(".ctor", types.Void, template.SystemType(typeof(DebuggableAttribute)))
        {
            HasThis = true,
            Parameters = { new(types.Boolean), new(types.Boolean) },
        };
        return new CustomAttribute(constructor)
        {
            ConstructorArguments = { new(types.Boolean, true), new(types.Boolean, true) },
        };
    }

    // Cecil's provider insists on a file name that it does not use, and a stream may have none.
    private sealed class EmbeddedWriterProvider : ISymbolWriterProvider
    {
        public ISymbolWriter GetSymbolWriter(ModuleDefinition module, string fileName) =>
            new EmbeddedPortablePdbWriterProvider().GetSymbolWriter(module, module.Name);

        public ISymbolWriter GetSymbolWriter(ModuleDefinition module, Stream symbolStream) =>
            GetSymbolWriter(module, module.Name);
    }
}
