using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using Monty.Compiler.Text;
using Method = Mono.Cecil.MethodDefinition;

namespace Monty.Compiler.Emit.Debugging;

/// <summary>
/// What a debugger needs to step through a <c>.m</c> file: the file, and a sequence point for each instruction.
/// It is built with System.Reflection.Metadata, because Cecil's writer loads OpenSSL.
/// </summary>
internal static class PortablePdb
{
    // A column has 16 bits. This line number means "no place to stop", and .NET's reader refuses any above it.
    private const int MaxColumn = ushort.MaxValue - 1;
    private const int HiddenLine = 0xFEEFEE;

    private static readonly Guid Sha256Algorithm = new("8829d00f-11b8-4213-878b-770e8597ac16");
    private static readonly Guid EmbeddedSource = new("0e8a571b-6926-466e-b4ad-8ab04611f5fe");

    // No registry of languages exists, so this one was drawn at random. It must not change.
    private static readonly Guid MontyLanguage = new("b7c1d4a2-5e93-4f68-9a0c-3d2e8f71c645");

    /// <summary>For a module that Cecil has laid out, so that tokens and offsets are final.</summary>
    /// <returns>The PDB, and its checksum, which its id is made from.</returns>
    public static (byte[] Bytes, byte[] Checksum) Build(
        Mono.Cecil.ModuleDefinition module, Dictionary<Method, SourceMark[]> marks, SourceText source, string fullPath)
    {
        var pdb = new MetadataBuilder();
        byte[] saved = source.AsSaved();
        DocumentHandle document = pdb.AddDocument(
            pdb.GetOrAddDocumentName(fullPath),
            pdb.GetOrAddGuid(Sha256Algorithm),
            pdb.GetOrAddBlob(Sha256.Of(saved)),
            pdb.GetOrAddGuid(MontyLanguage));

        // The text goes in too, for a file that has moved or that came from a pipe. Zero means uncompressed.
        byte[] text = [0, 0, 0, 0, .. saved];
        pdb.AddCustomDebugInformation(document, pdb.GetOrAddGuid(EmbeddedSource), pdb.GetOrAddBlob(text));

        // The PDB has a row for each method, in the module's order.
        List<Method> methods = [.. module.GetTypes().SelectMany(type => type.Methods)];
        foreach (Method method in methods.OrderBy(each => each.MetadataToken.RID))
        {
            SourceMark[] points = marks.GetValueOrDefault(method) ?? CallsOfParts(method, marks);
            if (points is []) pdb.AddMethodDebugInformation(default, default);
            else pdb.AddMethodDebugInformation(document, pdb.GetOrAddBlob(Points(points, source)));
        }

        int[] rowCounts = new int[MetadataTokens.TableCount];
        rowCounts[(int)TableIndex.MethodDef] = methods.Count;
        var bytes = new BlobBuilder();
        byte[] checksum = [];
        MethodDefinitionHandle main = MetadataTokens.MethodDefinitionHandle((int)module.EntryPoint.MetadataToken.RID);
        new PortablePdbBuilder(pdb, [.. rowCounts], main, Identify).Serialize(bytes);
        return (bytes.ToArray(), checksum);

        // It is called when all is written but the id.
        BlobContentId Identify(IEnumerable<Blob> _) => BlobContentId.FromHash(checksum = Sha256.Of(bytes.ToArray()));
    }

    // A program too long for one method has a root that calls its parts. Each call stands at its part's first line.
    private static SourceMark[] CallsOfParts(Method method, Dictionary<Method, SourceMark[]> marks)
    {
        // The call's point starts at the load of its argument.
        const int LoadSize = 1;
        if (method.DeclaringType != method.Module.EntryPoint.DeclaringType) return [];
        return
        [
            .. from call in ILOffsets.Of(method)
               where call.Operation.OpCode == Mono.Cecil.Cil.OpCodes.Call
               let part = marks.GetValueOrDefault((Method)call.Operation.Operand)
               where part is not null
               select part[0] with { Offset = call.Offset - LoadSize },
        ];
    }

    // Each number is written as its difference from that of the point before.
    private static BlobBuilder Points(SourceMark[] marks, SourceText source)
    {
        var blob = new BlobBuilder();
        blob.WriteCompressedInteger(0); // No local variables.
        Action<int> writeFirst = blob.WriteCompressedInteger, writeDifference = blob.WriteCompressedSignedInteger;
        (int Offset, int Line, int Column) last = default;
        foreach ((int offset, int line, TextSpan span) in marks)
        {
            int column = Math.Min(source.ColumnAt(span.Start), MaxColumn - 1);
            int width = Math.Min(source.ColumnAt(span.End), MaxColumn) - column;
            bool isHidden = line >= HiddenLine;

            blob.WriteCompressedInteger(offset - last.Offset);
            blob.WriteCompressedInteger(0); // It ends on the line that it starts on.
            blob.WriteCompressedInteger(isHidden ? 0 : width);
            last.Offset = offset;
            if (isHidden) continue;

            Action<int> write = last.Line == 0 ? writeFirst : writeDifference;
            write(line - last.Line);
            write(column - last.Column);
            last = (offset, line, column);
        }

        return blob;
    }
}
