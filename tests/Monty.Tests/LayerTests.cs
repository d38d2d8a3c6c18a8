using Monty.Compiler;
using NetArchTest.Rules;

namespace Monty.Tests;

/// <summary>The order of the library's folders, as docs/architecture.md gives it.</summary>
public class LayerTests
{
    private static readonly string[] Layers =
    [
        "Monty.Runtime",
        .. "Text Syntax Evaluation Diagnostics Lowering Emit Files".Split(' ')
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
        Layers[1..].Append("Monty.Compiler.Fast").Order(),
        Directory.GetDirectories(Repository.PathOf("compiler/Monty.Compiler"))
            .Select(path => $"Monty.Compiler.{Path.GetFileName(path)}").Order());
}
