using Monty.Compiler;
using Monty.Compiler.Files;

namespace Monty.Tests.Compiler;

/// <summary>The front door, through public members only.</summary>
public class LibraryTests : Workspace
{
    [Theory]
    [InlineData("oops", false, false, DiagnosticSeverity.Error)]
    [InlineData("oops", true, false, DiagnosticSeverity.Warning)]
    [InlineData("oops", true, true, DiagnosticSeverity.Error)]
    [InlineData("pop", false, false, DiagnosticSeverity.Warning)]
    [InlineData("pop", false, true, DiagnosticSeverity.Error)]
    [InlineData("push +1", false, true, DiagnosticSeverity.Note)]
    public void Save_writes_unless_there_is_an_error(
        string program, bool deferErrors, bool warningsAsErrors, DiagnosticSeverity severity)
    {
        SaveResult result = Compilation.Parse(program)
            .Save(PathOf("p.dll"), new() { DeferErrors = deferErrors, WarningsAsErrors = warningsAsErrors });

        Assert.Equal(severity, Assert.Single(result.Diagnostics).Severity);
        Assert.Equal(severity != DiagnosticSeverity.Error, result.Success);
        Assert.Equal(result.Success ? ["p.dll", "p.runtimeconfig.json"] : [], Files());
    }

    [Theory]
    [InlineData("new/", "it is a folder")]
    [InlineData(".dll", "the name must end in .dll, as in prog.dll")]
    [InlineData("SYSTEM.dll", ".NET keeps that name for an assembly of its own; choose another")]
    public void Save_refuses_a_name_that_could_not_run(string name, string reason) => Assert.Equal(
        $"Can't write {PathOf(name)}: {reason}",
        Assert.Throws<IOException>(() => Compilation.Parse("nop").Save(PathOf(name))).Message);

    [Fact]
    public void An_ending_may_be_in_capitals()
    {
        Compilation.Parse("nop").Save(PathOf("P.DLL"));
        Assert.Equal(["P.DLL", "P.runtimeconfig.json"], Files());
    }

    [Theory]
    [InlineData(1, "true")]
    [InlineData(1000, "false")]
    public void Only_a_program_that_replays_its_output_runs_without_tiering(int rounds, string isTiered)
    {
        Compilation.Parse(Repeat("push 1\npall\n", rounds)).Save(PathOf("p.dll"));
        Assert.Contains($"TieredCompilation\": {isTiered}", File.ReadAllText(PathOf("p.runtimeconfig.json")));
    }

    [Fact]
    public void The_instructions_have_opcode_operand_and_position() => Assert.Equal(
        [
            ("push", -7, false, 2, 3, 11),
            ("pall", null, false, 4, 1, 5),
            ("😀", null, true, 5, 2, 4),
            ("push", null, true, 6, 1, 5),
        ],
        Compilation.Parse("# note\r\n  push  -7 more\r\n\r\npall 3\n\u3000😀 1\npush").GetInstructions()
            .Select(each => (each.Opcode, each.Operand, each.IsMalformed, each.Line, each.Column, each.EndColumn)));

    [Theory]
    [InlineData("push 1\npint", OptimizationLevel.Default, "call instance void Machine::Pint(int32)")]
    [InlineData("push 1\npint", OptimizationLevel.Folded, "2 bytes: \"1\\n\"")]
    [InlineData("oops", OptimizationLevel.Direct, "ldstr \"unknown instruction oops\"")]
    public void Any_program_has_a_listing(string program, OptimizationLevel level, string expected)
    {
        var listing = new StringWriter();
        Compilation.Parse(program).WriteIL(listing, level);
        Assert.Contains(expected, listing.ToString());
    }

    [Theory]
    [InlineData("demo")]
    [InlineData("Course.Week_3")]
    [InlineData("Monty.Runtime")]
    [InlineData("_private._3")]
    [InlineData("e\u0301te\u0301")]
    public void The_namespace_can_be_chosen(string name)
    {
        var program = Compilation.Parse("push 1");
        var assembly = Ways.Load(Ways.Save(program, new() { Namespace = name }));

        Assert.Equal($"{name}.Program", Assert.Single(assembly.GetExportedTypes()).FullName);
        Assert.NotEqual(
            Ways.Load(Ways.Save(program, new())).ManifestModule.ModuleVersionId,
            assembly.ManifestModule.ModuleVersionId);
    }

    [Theory]
    [InlineData("")]
    [InlineData("my-app")]
    [InlineData("a..b")]
    [InlineData("a.3")]
    public void A_namespace_that_CSharp_cannot_spell_is_refused(string name) => Assert.StartsWith(
        $"'{name}' is not a namespace.",
        Assert.Throws<ArgumentException>(() => new SaveOptions { Namespace = name }).Message);

    [Fact]
    public void The_library_leaves_signals_to_its_host()
    {
        using var library = Mono.Cecil.ModuleDefinition.ReadModule(typeof(Compilation).Assembly.Location);
        Assert.DoesNotContain(
            library.GetTypeReferences(), type => type.Name.StartsWith("PosixSignal", StringComparison.Ordinal));
    }

    [Fact]
    public void A_cancelled_write_is_gone_at_once_and_never_replaces_the_file()
    {
        using var cancellation = new CancellationTokenSource();
        using var file = new OutputFile(PathOf(Write("a.dll", "earlier")), cancellation.Token);
        file.Write(_ => cancellation.Cancel());

        Assert.Equal(["a.dll"], Files());
        Assert.Throws<OperationCanceledException>(file.Commit);
        Assert.Equal("earlier", File.ReadAllText(PathOf("a.dll")));
    }

    [Fact]
    public void A_diagnostic_prints_in_the_standard_form() => Assert.Equal(
        "a.m(2,2): error MT0001: unknown instruction \\x1Bc",
        Assert.Single(Compilation.Parse("\n \ec", "a.m").GetDiagnostics()).ToString());

    [Fact]
    public void A_file_that_cannot_be_read_is_an_IOException() =>
        Assert.Equal($"Can't open file {Folder}", Assert.Throws<IOException>(() => Compilation.Load(Folder)).Message);

    [Fact]
    public void A_path_is_not_cut_short_at_a_NUL() =>
        Assert.Throws<IOException>(() => Compilation.Load(PathOf(Write("a.m", "nop")) + "\0.txt"));

    [Fact]
    public void A_file_over_512_MiB_is_refused_unread()
    {
        using (FileStream file = File.Create(PathOf("big.m"))) file.SetLength((512 << 20) + 1);
        Assert.EndsWith(
            "is larger than 512 MiB, the limit for a program",
            Assert.Throws<IOException>(() => Compilation.Load(PathOf("big.m"))).Message);
    }
}
