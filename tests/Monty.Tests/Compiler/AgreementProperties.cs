using Monty.Fuzz;

namespace Monty.Tests.Compiler;

public class AgreementProperties
{
    [Fact]
    public void Both_levels_and_both_back_ends_agree_with_the_naive_model()
    {
        var statuses = new List<int>();
        Generators.Program.SampleSeeded(200, program =>
        {
            Result expected = new NaiveModel().Run(program);
            Ways.AllGive(expected, program);
            statuses.Add(expected.Status);
        });

        // The generator must go on making both kinds of program.
        Assert.InRange(statuses.Count(status => status == 0), 40, 160);
    }

    [Fact]
    public void Arbitrary_bytes_break_nothing() => Generators.Bytes.SampleSeeded(2000, Invariants.Check);

    [FastCheckFact]
    public void They_give_the_checker_the_same_on_both_paths() =>
        Generators.Bytes.SampleSeeded(2000, Invariants.CheckFastLog);
}
