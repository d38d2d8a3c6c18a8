using System.Diagnostics;
using System.Reflection;
using Monty.Compiler;
using Monty.Runtime;

namespace Monty.Tests.Compiler.Emit;

/// <summary>Reads a saved assembly's attributes as a debugger does, and follows them.</summary>
public class DebuggerViewTests
{
    private static readonly Assembly Saved =
        Ways.Load(Ways.Save(Compilation.Parse("push 1"), new() { DebugInformation = true }));

    [Theory]
    [InlineData(false, 0, "stack, empty")]
    [InlineData(false, 3, "stack, top first: 3 2 1")]
    [InlineData(true, 3, "queue, top first: 1 2 3")]
    [InlineData(false, 20, "stack, top first: 20 19 18 17 16 15 14 13 ... (20 deep)")]
    public void The_machine_shows_its_mode_and_its_values_top_first(bool isQueue, int count, string summary)
    {
        Type type = Saved.GetType(typeof(Machine).FullName!)!;
        object machine = Activator.CreateInstance(type, [null])!;
        type.GetProperty(nameof(Machine.IsQueue))!.SetValue(machine, isQueue);
        int[] pushed = [.. Enumerable.Range(1, count)];
        foreach (int value in pushed) type.GetMethod(nameof(Machine.Push))!.Invoke(machine, [value]);

        string shown = type.GetCustomAttribute<DebuggerDisplayAttribute>()!.Value.Split('{', ',')[1];
        Assert.Equal(
            summary, type.GetProperty(shown, BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(machine));

        Type proxy = Saved.GetType(type.GetCustomAttribute<DebuggerTypeProxyAttribute>()!.ProxyTypeName.Split(',')[0])!;
        object view = Activator.CreateInstance(proxy, machine)!;
        Assert.Equal(
            [isQueue ? "queue" : "stack", isQueue ? pushed : Enumerable.Reverse(pushed).ToArray()],
            proxy.GetProperties().Select(property => property.GetValue(view)));
    }

    [Fact]
    public void The_program_is_the_only_user_code() => Assert.Equal(
        ["Monty.Program"],
        Saved.GetTypes()
            .Where(type => !type.IsNested && type.Namespace is "Monty" or "Monty.Runtime")
            .Where(type => !type.IsEnum && !type.IsSubclassOf(typeof(Delegate)))
            .Where(type => !type.IsDefined(typeof(DebuggerNonUserCodeAttribute), inherit: false))
            .Select(type => type.FullName));
}
