using System.Reflection.Metadata;
using System.Runtime.InteropServices;
using ICSharpCode.Decompiler;
using ICSharpCode.Decompiler.CSharp;
using ICSharpCode.Decompiler.IL;
using ICSharpCode.Decompiler.Metadata;
using ICSharpCode.Decompiler.TypeSystem;
using Monty.Compiler;

namespace Monty.Tests.Compiler.Emit.Decompiled;

/// <summary>ILSpy's reader, which shares no code with Cecil or with us, reads what we save.</summary>
public class DecompilerTests
{
    private static readonly SnapshotFolder Folder = new();
    private static readonly FullTypeName ProgramClass = new("Monty.Program");

    [Theory]
    [MemberData(nameof(SampleTests.Samples), MemberType = typeof(SampleTests))]
    public void A_sample_is_valid_IL_at_both_levels(string name)
    {
        Assert.Empty(Complaints(Save(name, OptimizationLevel.Direct)));
        Assert.Empty(Complaints(Save(name, OptimizationLevel.Folded)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_missing_or_mistyped_operand_would_be_noticed(bool isMistyped)
    {
        using var module =
            Mono.Cecil.ModuleDefinition.ReadModule(new MemoryStream(Save("sum", OptimizationLevel.Direct)));
        var il =
            module.GetType("Monty.Program").Methods.Single(method => method.Name == "Execute").Body.GetILProcessor();
        il.Replace(1, il.Create(isMistyped ? Mono.Cecil.Cil.OpCodes.Ldnull : Mono.Cecil.Cil.OpCodes.Nop));
        var broken = new MemoryStream();
        module.Write(broken);

        Assert.NotEmpty(Complaints(broken.ToArray()));
    }

    [Fact]
    public Task A_program_as_CSharp() =>
        Folder.Verify("sum", Open(Save("sum", OptimizationLevel.Direct)).DecompileTypeAsString(ProgramClass));

    private static byte[] Save(string sample, OptimizationLevel level) =>
        Ways.Save(Compilation.Load(Repository.PathOf($"samples/{sample}.m")), new() { Optimization = level });

    private static CSharpDecompiler Open(byte[] assembly)
    {
        var file = new PEFile("prog.dll", new MemoryStream(assembly));
        var resolver = new UniversalAssemblyResolver(null, throwOnError: true, file.DetectTargetFrameworkId());
        resolver.AddSearchDirectory(RuntimeEnvironment.GetRuntimeDirectory());
        return new CSharpDecompiler(file, resolver, new DecompilerSettings());
    }

    private static List<string> Complaints(byte[] assembly)
    {
        CSharpDecompiler decompiler = Open(assembly);
        MetadataModule module = decompiler.TypeSystem.MainModule;
        Assert.Contains("static void Execute(Machine machine)", decompiler.DecompileTypeAsString(ProgramClass));

        List<string> complaints = [];
        foreach (IMethod method in module.GetTypeDefinition(ProgramClass.TopLevelTypeName)!.Methods)
        {
            var handle = (MethodDefinitionHandle)method.MetadataToken;
            int address = module.MetadataFile.Metadata.GetMethodDefinition(handle).RelativeVirtualAddress;
            ILFunction function = new ILReader(module).ReadIL(handle, module.MetadataFile.GetMethodBody(address));
            complaints.AddRange(function.Warnings);
            complaints.AddRange(
                function.Descendants.Where(node => node is InvalidBranch or InvalidExpression)
                    .Select(node => $"{node}"));
        }

        return complaints;
    }
}
