using System.Text.RegularExpressions;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Fast;
using Monty.Compiler.Syntax;
using Monty.Fuzz;
using Monty.Runtime;

namespace Monty.Tests.Compiler.Syntax;

/// <summary>Holds each row of the opcode table to what the machine does, so a new row is tested as it is added.</summary>
public class OpcodeTests
{
    private static readonly int[] Tops = [0, 1, -1, 128, int.MinValue];

    public static TheoryData<string> Names() => [.. Opcode.All.Select(opcode => opcode.Name).Except(["push"])];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_row_says_how_many_values_its_opcode_needs(string name)
    {
        int needs = Opcode.Find(name)!.Needs;
        for (int depth = 0; depth < 4; depth++)
        {
            bool canRun = Tops.Any(top => Ways.Evaluate(Program(name, top, depth)).Status == 0);
            Assert.True(canRun == depth >= needs, $"In Opcode.cs, the needs of {name} is not what its method requires.");
            if (!canRun) Assert.All(Tops, top => Assert.Equal("MT0101", Program(name, top, depth).FirstFault()?.Code));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_other_failure_has_a_rule(string name)
    {
        Opcode opcode = Opcode.Find(name)!;
        foreach (Compilation program in Tops.Select(top => Program(name, top, opcode.Needs)))
        {
            Rule? rule = Rule.ForBadTop(opcode);
            bool fails = Ways.Evaluate(program).Status != 0;
            Assert.False(fails && rule is null, $"{name} refuses some values, so it needs a BadTop in Rule.cs.");
            Assert.Equal(fails ? rule!.Code : null, program.FirstFault()?.Code);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_row_says_what_becomes_of_the_values(string name)
    {
        var stepper = Compilation.Parse($"push 7\npush 5\npush 3\n{name}").StepThrough();
        foreach (Instruction instruction in stepper.Instructions) stepper.Step(instruction);

        Assert.Equal(stepper.Machine.Values.Count, stepper.Origins.Count);
        int[] pushedAt = [0, 7, 5, 3, stepper.Machine.Values[0]];
        for (int depth = 0; depth < stepper.Origins.Count; depth++)
            Assert.Equal(stepper.Machine.Values[depth], pushedAt[stepper.Origins[depth]]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_opcode_changes_the_ring_only_at_its_ends(string name)
    {
        var machine = new Machine(SilentPrinter.Instance);
        foreach (int value in Enumerable.Range(1, 9)) machine.Push(value);
        int[] before = new MachineView(machine).Values;
        machine.Values.TakeChange();
        Opcode.Find(name)!.Run(machine, 0);

        StackChange change = machine.Values.TakeChange();
        int[] kept = new MachineView(machine).Values[change.AddedOnTop..^change.AddedAtBottom];
        Assert.True(
            kept.SequenceEqual(before.AsSpan()[change.RemovedFromTop..^change.RemovedFromBottom]),
            $"{name} changes values in place. Every change must go through Add or Remove of ValueRing.");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_opcode_may_be_repeated_for_a_whole_block(string name)
    {
        Compilation program = Compilation.Parse(Repeat("push 1\n", 9) + Repeat($"{name}\n", 3000) + "pall");
        Ways.AllGive(Ways.Evaluate(program), program);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_opcode_means_the_same_in_every_way_before_any_other_and_in_both_modes(string name) =>
        CompareBeforeEachOther(name, maxWraps: null);

    [FastCheckTheory]
    [MemberData(nameof(Names))]
    public void So_it_does_to_the_checker(string name) => CompareBeforeEachOther(name, maxWraps: 1);

    [Fact]
    public void A_node_prints_as_its_line_and_its_instruction() => Assert.Equal(
        ["1: push -7", "3: pall", @"4: \x1Bx"],
        Compilation.Parse("push -07\n\n pall all\n\ex").GetInstructions().Select(node => node.ToString()));

    [Fact]
    public void Each_name_that_the_fast_parser_knows_fits_its_key() =>
        Assert.All(Known.Opcodes, opcode => Assert.InRange(opcode.Name.Length, 1, 7));

    [Theory]
    [MemberData(nameof(Names))]
    public void The_tests_own_model_and_the_editor_and_the_manual_know_each_opcode(string name)
    {
        string program = $"push 7\npush 5\npush 3\n{name}\npall\n";
        Result real = Ways.Evaluate(Compilation.Parse(program));
        Assert.True(new NaiveModel().Run(program) == real, $"Teach {name} to NaiveModel.cs.");

        // As a whole name: "or" is part of many words.
        AssertListed("compiler/tools/Monty.LanguageServer/vscode/grammar.json", $"[(|]{Regex.Escape(name)}[|)]");
        AssertListed("docs/language.md", $@"(?m)^\| [^|]*`{Regex.Escape(name)}`");

        void AssertListed(string file, string pattern) =>
            Assert.True(Regex.IsMatch(File.ReadAllText(Repository.PathOf(file)), pattern), $"Add {name} to {file}.");
    }

    private static void CompareBeforeEachOther(string name, int? maxWraps)
    {
        foreach (string mode in (string[])["stack", "queue"])
        {
            // The mode is set in an earlier block, so that this one has no opcode but the two and push and pall.
            string start = $"{mode}\n{Repeat("push 3\n", 40)}";
            IEnumerable<string> programs = Opcode.All.Except([Opcode.Push])
                .Select(next => $"{start}{name}\npush 5\npush 7\n{next.Name} {name}\npall\n");
            foreach (SyntaxTree tree in programs.Select(program => Compilation.Parse(program).Tree))
                Assert.Equal(Invariants.Observe(tree, maxWraps), Invariants.Observe(tree, maxWraps, readSize: 128));
        }
    }

    private static Compilation Program(string name, int top, int depth) =>
        Compilation.Parse(Repeat($"push {top}\n", depth) + name);
}
