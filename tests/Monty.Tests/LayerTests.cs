using Monty.Compiler;
using Monty.Tester;
using NetArchTest.Rules;

namespace Monty.Tests;

/// <summary>The order of the library's folders, as docs/architecture.md gives it.</summary>
public class LayerTests
{
    // A public type is in the root namespace, whatever phase it belongs to. Here it stands with that phase.
    private static readonly (string Namespace, Type[] RootTypes)[] Layers =
    [
        ("Monty.Runtime", []),
        ("Monty.Compiler.Text", []),
        ("Monty.Compiler.Syntax", [typeof(SourceInstruction)]),
        ("Monty.Compiler.Evaluation", []),
        ("Monty.Compiler.Diagnostics", [typeof(Diagnostic), typeof(DiagnosticSeverity)]),
        ("Monty.Compiler.Fast", [typeof(Runner)]),
        ("Monty.Compiler.Lowering", [typeof(OptimizationLevel)]),
        ("Monty.Compiler.Emit", [typeof(SaveOptions)]),
        ("Monty.Compiler.Files", [typeof(SaveResult)]),
    ];

    [Fact]
    public void Each_layer_uses_only_those_before_it() => AssertOrder(Layers, typeof(Compilation));

    [Fact]
    public void Every_folder_is_a_layer() => Assert.Equal(
        Layers[1..].Select(layer => layer.Namespace).Order(),
        Directory.GetDirectories(Repository.PathOf("compiler/Monty.Compiler"))
            .Select(path => $"Monty.Compiler.{Path.GetFileName(path)}").Order());

    [Fact]
    public void Each_folder_of_the_tester_uses_only_those_before_it()
    {
        string[] folders = "Cases Watching Processes Memory Running Building Judging Findings Reports".Split(' ');
        Assert.Equal(
            folders.Order(),
            Directory.GetDirectories(Repository.PathOf("compiler/tools/Monty.Tester")).Select(Path.GetFileName).Order());
        AssertOrder([.. folders.Select(folder => ($"Monty.Tester.{folder}", Type.EmptyTypes))], typeof(SuiteRunner));
    }

    [Fact]
    public void Only_the_runner_calls_the_fast_path() => Assert.Equal(
        [typeof(Runner).FullName],
        Types.InAssembly(typeof(Compilation).Assembly).That().DoNotResideInNamespace("Monty.Compiler.Fast")
            .And().HaveDependencyOn("Monty.Compiler.Fast").GetTypes().Select(type => type.FullName));

    // A type of the root namespace that stands with no layer comes after them all.
    private static void AssertOrder((string Namespace, Type[] RootTypes)[] layers, Type root)
    {
        List<Type> laterRootTypes = [.. root.Assembly.GetTypes().Where(type => type.Namespace == root.Namespace)];
        laterRootTypes.RemoveAll(type => type.IsNested);
        foreach ((int index, (string name, Type[] rootTypes)) in layers.Index())
        {
            laterRootTypes.RemoveAll(rootTypes.Contains);
            string[] later =
            [
                .. layers[(index + 1)..].Select(layer => layer.Namespace),
                .. laterRootTypes.Select(type => type.FullName!),
            ];
            PredicateList types = Types.InAssembly(root.Assembly).That().ResideInNamespace(name);
            foreach (Type type in rootTypes) types = types.Or().HaveName(type.Name);

            Assert.NotEmpty(types.GetTypes());
            Assert.Empty(types.ShouldNot().HaveDependencyOnAny(later).GetResult().FailingTypeNames ?? []);
        }
    }
}
