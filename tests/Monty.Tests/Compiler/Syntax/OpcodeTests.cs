using Monty.Compiler;
using Monty.Compiler.Syntax;

namespace Monty.Tests.Compiler.Syntax;

/// <summary>Holds each row of the opcode table to what the machine does, so a new row is tested as it is added.</summary>
public class OpcodeTests
{
    public static TheoryData<string> Names() => [.. Opcode.All.Select(opcode => opcode.Name).Except(["push"])];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_row_says_when_its_opcode_fails(string name)
    {
        Opcode opcode = Opcode.Find(name)!;
        foreach (int top in new[] { 0, 1, -1, 128, int.MinValue })
        {
            for (int depth = 0; depth < 4; depth++)
            {
                string? expected = opcode switch
                {
                    _ when depth < opcode.Needs => "MT0101",
                    { TopMustBe: TopValue.Divisor } when top == 0 => "MT0102",
                    { TopMustBe: TopValue.Character } when top is < 0 or > 127 => "MT0103",
                    _ => null,
                };
                Assert.Equal(expected, Compilation.Parse(Repeat($"push {top}\n", depth) + name).FirstFault()?.Code);
            }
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
    public void An_opcode_may_be_repeated_for_a_whole_block(string name)
    {
        Compilation program = Compilation.Parse(Repeat("push 1\n", 9) + Repeat($"{name}\n", 3000) + "pall");
        Ways.AllGive(Ways.Evaluate(program), program);
    }

    [Fact]
    public void Every_name_fits_a_key_of_the_fast_parser() =>
        Assert.All(Opcode.All, opcode => Assert.InRange(opcode.Name.Length, 1, 7));
}
