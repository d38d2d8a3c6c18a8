using Mono.Cecil;

namespace Monty.Tests;

/// <summary>What a leaf may use of the library, as docs/architecture.md gives it.</summary>
public class LeafTests
{
    private static readonly string[] OpenNamespaces =
        ["Monty.Compiler", "Monty.Runtime", "Monty.Compiler.Text", "Monty.Compiler.Syntax"];

    // A leaf gets these from a Compilation, and makes none.
    private static readonly string[] Results =
        ["SyntaxTree", "Stepper", "Checker", "DiagnosticSummary", "Problem", "Rule", "ProgramAssembly"];

    private static readonly string[] OptionsAndHelpers =
    [
        "Strictness", "NamespaceName", "AssemblyVersions",
        "SilentPrinter", "Wording", "Spelling", "OutputFile", "OutputPath", "AssemblyFiles",
    ];

    [Theory]
    [InlineData("montyc")]
    [InlineData("monty")]
    [InlineData("Monty.Reporting")]
    [InlineData("Monty.Tracing")]
    [InlineData("Monty.LanguageServer")]
    [InlineData("Monty.Tester")]
    public void A_leaf_uses_only_what_it_may(string name) => Check(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"));

    [AfterBuildOf("Monty.Sdk")]
    public void So_does_the_MSBuild_task() => Check(BuildOf("Monty.Sdk"));

    [AfterBuildOf("Monty.Playground")]
    public void So_does_the_playground() => Check(BuildOf("Monty.Playground"));

    private static void Check(string path)
    {
        using var leaf = ModuleDefinition.ReadModule(path);
        static bool IsOurs(TypeReference type) => type.Scope.Name == "Monty.Compiler";
        List<TypeReference> used = [.. leaf.GetTypeReferences().Where(IsOurs)];
        IEnumerable<TypeReference> made =
            leaf.GetMemberReferences().Where(member => member.Name == ".ctor").Select(member => member.DeclaringType);

        Assert.NotEmpty(used);
        Assert.Empty(used.Where(type => !OpenNamespaces.Contains(type.Namespace)).Select(type => type.Name)
            .Except([.. Results, .. OptionsAndHelpers]));
        Assert.Empty(made.Where(IsOurs).Select(type => type.Name).Intersect(Results));
    }

    private static string BuildOf(string project) => Repository.PathOf($"artifacts/bin/{project}/debug/{project}.dll");

    /// <summary>For a project that the tests do not refer to. In CI, the lint has built it.</summary>
    private sealed class AfterBuildOfAttribute : FactAttribute
    {
        public AfterBuildOfAttribute(string project) =>
            Skip = Tools.IsCI || File.Exists(BuildOf(project)) ? null : $"Needs a build of {project}";
    }
}
