using System.IO.Compression;
using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Monty.Compiler.Emit.Debugging;

/// <summary>Embeds a <see cref="PortablePdb"/> while Cecil writes the module, which asks for it last.</summary>
internal sealed class DebugInformation(ModuleDefinition target, Func<(byte[] Bytes, byte[] Checksum)> buildPdb)
    : ISymbolWriterProvider, ISymbolWriter
{
    // The versions that the PE specification gives to the entries for a portable PDB.
    private const short PdbVersion = 0x0100;
    private const short PortableMark = 0x504D;

    public ImageDebugHeader GetDebugHeader()
    {
        (byte[] pdb, byte[] checksum) = buildPdb();
        var id = System.Reflection.Metadata.BlobContentId.FromHash(checksum);
        var embedded = new MemoryStream();
        embedded.Write([.. "MPDB"u8, .. BitConverter.GetBytes(pdb.Length)]);
        using (var deflate = new DeflateStream(embedded, CompressionLevel.Optimal, leaveOpen: true)) deflate.Write(pdb);

        // The PDB's id, its age, which is always 1, and its name.
        byte[] name = Encoding.UTF8.GetBytes(Path.ChangeExtension(target.Name, ".pdb"));
        byte[] identity = [.. "RSDS"u8, .. id.Guid.ToByteArray(), 1, 0, 0, 0, .. name, 0];
        return new ImageDebugHeader(
        [
            Entry(ImageDebugType.CodeView, PortableMark, identity, id.Stamp),
            Entry(ImageDebugType.PdbChecksum, 0, [.. "SHA256\0"u8, .. checksum]),
            Entry(ImageDebugType.EmbeddedPortablePdb, PdbVersion, embedded.ToArray()),
        ]);
    }

    private static ImageDebugHeaderEntry Entry(ImageDebugType type, short minorVersion, byte[] data, uint stamp = 0)
    {
        var directory = new ImageDebugDirectory
        {
            Type = type,
            MajorVersion = type == ImageDebugType.PdbChecksum ? (short)1 : PdbVersion,
            MinorVersion = minorVersion,
            TimeDateStamp = (int)stamp,
            SizeOfData = data.Length,
        };
        return new ImageDebugHeaderEntry(directory, data);
    }

    // The rest of Cecil's interfaces is for a PDB that is written piece by piece.
    public ISymbolWriter GetSymbolWriter(ModuleDefinition module, string fileName) => this;

    public ISymbolWriter GetSymbolWriter(ModuleDefinition module, Stream symbolStream) => this;

    public ISymbolReaderProvider GetReaderProvider() => new EmbeddedPortablePdbReaderProvider();

    public void Write(MethodDebugInformation info) { }

    public void Write(ICustomDebugInformationProvider provider) { }

    public void Write() { }

    public void Dispose() { }
}
