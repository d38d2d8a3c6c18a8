using Monty.Compiler;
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
    public void Each_layer_uses_only_those_before_it() => Assert.All(Layers.Index(), layer =>
    {
        PredicateList types = Types.InAssembly(typeof(Compilation).Assembly).That().ResideInNamespace(layer.Item);
        string[] later = [.. Layers[(layer.Index + 1)..], typeof(Compilation).FullName!];

        Assert.NotEmpty(types.GetTypes());
        Assert.Empty(types.ShouldNot().HaveDependencyOnAny(later).GetResult().FailingTypeNames ?? []);
    });

    [Fact]
    public void Every_folder_is_a_layer() => Assert.Equal(
        Layers[1..].Order(),
        Directory.GetDirectories(Repository.PathOf("compiler/Monty.Compiler"))
            .Select(path => $"Monty.Compiler.{Path.GetFileName(path)}").Order());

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
}
