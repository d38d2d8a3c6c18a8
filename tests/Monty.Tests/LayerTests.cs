using Monty.Compiler;
using Monty.Tester;
using NetArchTest.Rules;

namespace Monty.Tests;

/// <summary>The order of the library's folders, as docs/architecture.md gives it.</summary>
public class LayerTests
{
    private static readonly string[] Layers =
    [
        "Monty.Runtime",
        .. "Text Syntax Evaluation Diagnostics Fast Lowering Emit Files".Split(' ')
        .Select(folder => $"Monty.Compiler.{folder}"),
    ];

    [Fact]
    public void Each_layer_uses_only_those_before_it() => AssertOrder(Layers, typeof(Compilation));

    [Fact]
    public void Every_folder_is_a_layer() => Assert.Equal(
        Layers[1..].Order(),
        Directory.GetDirectories(Repository.PathOf("compiler/Monty.Compiler"))
            .Select(path => $"Monty.Compiler.{Path.GetFileName(path)}").Order());

    [Fact]
    public void Each_folder_of_the_tester_uses_only_those_before_it()
    {
        string[] folders = "Cases Watching Processes Memory Running Building Judging Findings Reports".Split(' ');
        Assert.Equal(
            folders.Order(),
            Directory.GetDirectories(Repository.PathOf("compiler/tools/Monty.Tester")).Select(Path.GetFileName).Order());
        AssertOrder([.. folders.Select(folder => $"Monty.Tester.{folder}")], typeof(SuiteRunner), typeof(TestRun));
    }

    [Fact]
    public void Only_the_root_calls_the_fast_path() => Assert.Equal(
        [typeof(Compilation).FullName, typeof(Runner).FullName],
        Types.InAssembly(typeof(Compilation).Assembly).That().DoNotResideInNamespace("Monty.Compiler.Fast")
            .And().HaveDependencyOn("Monty.Compiler.Fast").GetTypes().Select(type => type.FullName).Order());

    [Fact]
    public void No_leaf_assembles_the_phases_itself()
    {
        string[] leaves = Directory.GetFiles(Repository.PathOf("compiler/tools"), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(leaves);
        Assert.All(leaves, file => Assert.DoesNotMatch(
            @"Monty\.Compiler\.(Fast|Lowering)|\bEvaluator\.|new (Checker|SyntaxTree|ProgramAssembly)\(",
            File.ReadAllText(file)));
    }

    private static void AssertOrder(string[] layers, params Type[] root) => Assert.All(layers.Index(), layer =>
    {
        PredicateList types = Types.InAssembly(root[0].Assembly).That().ResideInNamespace(layer.Item);
        string[] later = [.. layers[(layer.Index + 1)..], .. root.Select(type => type.FullName!)];

        Assert.NotEmpty(types.GetTypes());
        Assert.Empty(types.ShouldNot().HaveDependencyOnAny(later).GetResult().FailingTypeNames ?? []);
    });
}
