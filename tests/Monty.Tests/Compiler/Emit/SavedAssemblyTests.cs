using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Compiler.Syntax;

namespace Monty.Tests.Compiler.Emit;

public class SavedAssemblyTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly SaveOptions Direct = new() { Optimization = OptimizationLevel.Direct };
    private static readonly SaveOptions Folded = new() { Optimization = OptimizationLevel.Folded, DeferErrors = true };

    [Theory]
    [InlineData(OptimizationLevel.Direct)]
    [InlineData(OptimizationLevel.Folded)]
    public void The_JIT_accepts_every_method(OptimizationLevel level)
    {
        string source = Repeat("push 1000000\npall\n", 400)
            + string.Join('\n', Opcode.All.Select(opcode => $"{opcode.Name} 1")) + "\nbroken";
        Assembly assembly =
            Ways.Load(Ways.Save(Compilation.Parse(source), new() { Optimization = level, DeferErrors = true }));
        List<MethodBase> methods =
        [
            .. assembly.GetTypes()
            .SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
                .Where(method => method.GetMethodBody() is not null && !method.ContainsGenericParameters),
        ];

        Assert.Contains(methods, method => method.Name == "Execute");
        Assert.All(methods, method => RuntimeHelpers.PrepareMethod(method.MethodHandle));
    }

    [Fact]
    public void Run_is_all_that_is_public_and_can_be_called_again()
    {
        Assembly assembly = Ways.Load(Ways.Save(Compilation.Parse("push 1\nqueue\npush 2\npall\n"), Direct));

        Assert.Equal(
            ["Int32 Run(System.IO.Stream, System.IO.Stream)"],
            Assert.Single(assembly.GetExportedTypes()).GetMembers(Declared & ~BindingFlags.NonPublic)
                .Select(member => member.ToString()));
        Assert.Equal([new("1\n2\n"), new("1\n2\n")], new[] { Ways.RunSaved(assembly), Ways.RunSaved(assembly) });
        Assert.All(
            assembly.GetReferencedAssemblies(), reference => Assert.Matches(@"^System\.(?!Private)", reference.Name));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_same_input_gives_the_same_bytes_and_another_a_new_identity(bool hasDebugInformation)
    {
        var options = new SaveOptions { DebugInformation = hasDebugInformation };
        byte[] first = Ways.Save(Compilation.Parse("push 1"), options);

        Assert.Equal(first, Ways.Save(Compilation.Parse("push 1"), options));
        Assert.NotEqual(Identity(first), Identity(Ways.Save(Compilation.Parse("push 2"), options)));

        static Guid Identity(byte[] image) => Ways.Load(image).ManifestModule.ModuleVersionId;
    }

    [Theory]
    [InlineData(1000, false, false)]
    [InlineData(1001, false, true)]
    [InlineData(1001, true, false)]
    public void The_default_level_folds_beyond_1000_instructions_unless_debugging(
        int count, bool isForDebugging, bool folds) =>
        Assert.Equal(folds, Compilation.Parse(Repeat("# not counted\nnop\n", count)).Folds(default, isForDebugging));

    [Fact]
    public void Long_code_is_split_into_small_methods_and_classes()
    {
        Assembly assembly =
            Ways.Load(Ways.Save(Compilation.Parse("push 0\n" + Repeat("push 1\nadd\n", 1_010_000) + "pint"), Direct));
        Type program = assembly.GetType("Monty.Program")!;

        Assert.Equal(new Result("1010000\n"), Ways.RunSaved(assembly));
        Assert.All(
            program.GetMethods(Declared),
            method => Assert.InRange(method.GetMethodBody()!.GetILAsByteArray()!.Length, 1, 1200));
        Assert.NotEmpty(Assert.Single(program.GetNestedTypes(Declared)).GetMethods(Declared));
    }

    [Theory]
    [InlineData("", "push 1234567\npall\n")]
    [InlineData("", "push 65\npstr\n")]
    [InlineData("push -2147483648\n", "pint\n")]
    [InlineData("", "push -2147483648\nrotr\npall\n")]
    public void An_assembly_stays_linear_in_its_source(string start, string repeated)
    {
        string source = start + Repeat(repeated, 200_000);
        Assert.InRange(Ways.Save(Compilation.Parse(source), Folded).Length, 1, (1 << 20) + (2 * source.Length));
    }

    [Fact]
    public void Text_and_script_of_several_pieces_each_come_out_whole()
    {
        string source = string.Concat(Enumerable.Range(0, 600_000).Select(i => $"push {i * 3001}\n"))
            + "pall\npall\nrotl\nrotl\npall\nrotr\npint\nfail";
        IEnumerable<int> stack = Enumerable.Range(0, 600_000).Reverse().Select(i => i * 3001);
        IEnumerable<int> printed = [.. stack, .. stack, .. stack.Skip(2), .. stack.Take(2), stack.ElementAt(1)];
        Result expected =
            Result.Failure("L600008: unknown instruction fail", string.Concat(printed.Select(value => $"{value}\n")));
        Compilation compilation = Compilation.Parse(source);

        Assembly saved = Ways.Load(Ways.Save(compilation, Folded));

        Assert.InRange(
            saved.GetType("Monty.Program")!.GetNestedTypes(Declared).Max(data => data.StructLayoutAttribute!.Size),
            1_000_000,
            0xFFFFF);
        Assert.True(expected == Ways.RunSaved(saved));
        Assert.True(expected == Result.Of((output, error) => compilation.Run(output, error)));
    }

    [Fact]
    public void Debug_information_has_a_sequence_point_for_each_instruction()
    {
        string source =
            "# start\n\u3000push  12 # twelve\n\npall\n" + Repeat("nop\n", 150) + new string(' ', 70_000) + "pop";
        byte[] image = Ways.Save(Compilation.Parse(source, "steps.m"), new() { DebugInformation = true });

        MetadataReader pdb = ReadPdb(image);
        List<SequencePoint> points = SequencePoints(pdb);
        Document document = pdb.GetDocument(Assert.Single(pdb.Documents));

        Assert.Equal([2, .. Enumerable.Range(4, 152)], points.Select(point => point.StartLine));
        Assert.Equal(
            [(0, 2, 10), (8, 1, 5)],
            points.Take(2).Select(point => (point.Offset, point.StartColumn, point.EndColumn)));
        Assert.Equal(Path.GetFullPath("steps.m"), pdb.GetString(document.Name));
        Assert.Equal(SHA256.HashData(Encoding.UTF8.GetBytes(source)), pdb.GetBlobBytes(document.Hash));
        Assert.Equal(
            [0, 0, 0, 0, .. Encoding.UTF8.GetBytes(source)],
            pdb.GetBlobBytes(pdb.GetCustomDebugInformation(Assert.Single(pdb.CustomDebugInformation)).Value));
        Assert.True(
            Ways.Load(image).GetCustomAttribute<System.Diagnostics.DebuggableAttribute>()!.IsJITOptimizerDisabled);
    }

    [Theory]
    [InlineData("push 1\npall\n", OptimizationLevel.Folded)]
    [InlineData("# nothing", OptimizationLevel.Direct)]
    public void The_source_is_embedded_even_if_no_instruction_is_left(string source, OptimizationLevel level)
    {
        MetadataReader pdb =
            ReadPdb(Ways.Save(Compilation.Parse(source), new() { DebugInformation = true, Optimization = level }));
        byte[] embedded =
            pdb.GetBlobBytes(pdb.GetCustomDebugInformation(Assert.Single(pdb.CustomDebugInformation)).Value);
        Assert.Equal(source, Encoding.UTF8.GetString(embedded[4..]));
    }

    [Fact]
    public void The_PDB_has_an_entry_point_a_language_and_a_checksum()
    {
        byte[] image = Ways.Save(Compilation.Parse("nop"), new() { DebugInformation = true });
        MetadataReader pdb = ReadPdb(image);
        using var file = new PEReader(new MemoryStream(image));
        var entries = file.ReadDebugDirectory().ToDictionary(entry => entry.Type);

        // The format takes the checksum with the id still zero.
        DebugDirectoryEntry embedded = entries[DebugDirectoryEntryType.EmbeddedPortablePdb];
        var packed = new MemoryStream(image, embedded.DataPointer + 8, embedded.DataSize - 8);
        byte[] bytes = new byte[pdb.MetadataLength];
        new DeflateStream(packed, CompressionMode.Decompress).ReadExactly(bytes);
        var id = new BlobContentId(pdb.DebugMetadataHeader!.Id);
        bytes.AsSpan(pdb.DebugMetadataHeader.IdStartOffset, 20).Clear();

        Assert.Equal(
            SHA256.HashData(bytes),
            file.ReadPdbChecksumDebugDirectoryData(entries[DebugDirectoryEntryType.PdbChecksum]).Checksum);
        DebugDirectoryEntry codeView = entries[DebugDirectoryEntryType.CodeView];
        Assert.Equal((id.Guid, id.Stamp), (file.ReadCodeViewDebugDirectoryData(codeView).Guid, codeView.Stamp));
        Assert.Equal(
            Ways.Load(image).EntryPoint!.MetadataToken,
            System.Reflection.Metadata.Ecma335.MetadataTokens.GetToken(pdb.DebugMetadataHeader.EntryPoint));
        Assert.NotEqual(Guid.Empty, pdb.GetGuid(pdb.GetDocument(pdb.Documents.Single()).Language));
    }

    [Theory]
    [InlineData(100_000, "", 0)]
    [InlineData(100_001, "Execute ", 2)]
    public void A_debugger_sees_one_method_or_a_generated_root_with_points(int lines, string root, int rootPoints)
    {
        byte[] image = Ways.Save(Compilation.Parse(Repeat("nop\n", lines)), new() { DebugInformation = true });
        IEnumerable<MethodInfo> generated = Ways.Load(image).EntryPoint!.DeclaringType!.GetRuntimeMethods()
            .Where(method => method.IsDefined(typeof(System.Runtime.CompilerServices.CompilerGeneratedAttribute)));

        Assert.Equal(root + "Main Run", string.Join(' ', generated.Select(method => method.Name)));
        Assert.Equal(lines + rootPoints, SequencePoints(ReadPdb(image)).Count);
        Assert.Equal(new Result(""), Ways.RunSaved(Ways.Load(image)));
    }

    // A part is called in 6 bytes, as is a nop: the load of the machine, and the call.
    [Fact]
    public void The_points_of_each_method_start_at_its_own_first_byte()
    {
        MetadataReader pdb =
            ReadPdb(Ways.Save(Compilation.Parse(Repeat("nop\n", 100_002)), new() { DebugInformation = true }));
        Assert.Equal(
            ["0 6", "0 6", "0 6"],
            pdb.MethodDebugInformation.Select(method => pdb.GetMethodDebugInformation(method).GetSequencePoints())
                .Where(points => points.Any())
                .Select(points => string.Join(' ', points.Take(2).Select(point => point.Offset))));
    }

    [Fact]
    public void Lines_that_a_PDB_cannot_name_get_hidden_points()
    {
        Compilation compilation = Compilation.Parse(new string('\n', 0xFEEFEE - 2) + "nop\nnop\nnop");
        Assert.Equal(
            [(0xFEEFED, 1), (0xFEEFEE, 0), (0xFEEFEE, 0)],
            SequencePoints(ReadPdb(Ways.Save(compilation, new() { DebugInformation = true })))
                .Select(point => (point.StartLine, point.StartColumn)));
    }

    [Fact]
    public void Nothing_in_the_library_needs_OpenSSL()
    {
        using var library = Mono.Cecil.ModuleDefinition.ReadModule(typeof(Compilation).Assembly.Location);
        Assert.DoesNotContain(library.AssemblyReferences, reference => reference.Name.Contains("Cryptography"));
        Assert.DoesNotContain(
            library.GetTypeReferences(), type => type.Name.EndsWith("PdbWriterProvider", StringComparison.Ordinal));
    }

    private static MetadataReader ReadPdb(byte[] image)
    {
        using var file = new PEReader(new MemoryStream(image));
        DebugDirectoryEntry entry =
            file.ReadDebugDirectory().Single(each => each.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
        return file.ReadEmbeddedPortablePdbDebugDirectoryData(entry).GetMetadataReader();
    }

    private static List<SequencePoint> SequencePoints(MetadataReader pdb) =>
        [.. pdb.MethodDebugInformation.SelectMany(method => pdb.GetMethodDebugInformation(method).GetSequencePoints())];

    [Fact]
    public void Assemblies_share_a_module_id_only_if_they_are_the_same()
    {
        SaveOptions[] choices =
            [Direct, new() { Optimization = OptimizationLevel.Folded }, new() { DebugInformation = true }];
        string[] programs = ["", "pop", "# the same\npop", "nop", "push 1\npint", "push 2\npint", "push 1\npall"];
        byte[][] images =
            [.. from text in programs from options in choices select Ways.Save(Compilation.Parse(text), options)];

        Assert.Equal(
            images.DistinctBy(Convert.ToHexString).Count(),
            images.DistinctBy(image => Ways.Load(image).ManifestModule.ModuleVersionId).Count());
    }

    [Fact]
    public void Data_that_looks_like_the_place_for_the_module_id_is_left_alone()
    {
        byte[] placeholder = ModuleIdentity.Placeholder.ToByteArray();
        byte[] image = [.. placeholder, .. placeholder];

        ModuleIdentity.Stamp(image);

        Assert.Equal(placeholder, image[..16]);
        Assert.NotEqual(placeholder, image[16..]);
    }
}
