using Monty.Compiler.Syntax;
using Monty.Tester;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Reports;
using Monty.Tester.Running;

namespace Monty.Tests.Tester;

public class TesterTests
{
    private static readonly TestPlan Plan = new() { Seed = 7, RandomCount = 100 };

    [Theory]
    [InlineData("no rotr", "rotr is not implemented.", "rotr|")]
    [InlineData("errors on stdout", "the error goes to standard output, and belongs on standard error.", "p|")]
    [InlineData("output on stderr", "the output goes to standard error", "pstr|")]
    [InlineData("status 0", "the exit status is 0, and should be 1.", "p|")]
    [InlineData("no newline", "At the unknown instruction 'p' on line 1, the error line lacks its newline.", "p|")]
    [InlineData("does nothing", "Whatever the program is, it does the same: it goes on, and should stop", "p|")]
    [InlineData("empty pop crashes", "At pop on line 1, on an empty stack, it is killed by SIGSEGV.", "pop|")]
    [InlineData("rotl hangs", "At rotl on line 1, on an empty stack, it hangs", "rotl|")]
    [InlineData("always hangs", "Whatever the program is, it does the same: it hangs", "push 1|")]
    [InlineData("sub reversed", "it takes its two values the wrong way round.", "push 1|push 2|sub|pall|")]
    [InlineData("queue ignored", "queue is silently ignored.", "push 65|push 66|push 67|queue|push 68|pall|")]
    [InlineData("atoi", "At push 1x on line 1, it goes on, and should stop with 'L1: usage: push", "push 1x|")]
    [InlineData("blank lines not counted", "With a blank line, the error has the wrong line number", "|pint|")]
    [InlineData("joins words", "should stop with 'L1: unknown instruction p'", "p all|")]
    [InlineData("pchar pops", "After pchar on line 2, on a stack of 1, the stack has lost", "push 1|pchar|pall|")]
    public async Task One_fault_is_one_cause_with_a_minimal_program(string fault, string sentence, string program)
    {
        TestReport report = await Test(Plan, fault);

        Cause cause = Assert.Single(report.Causes);
        Assert.Contains(sentence, Summaries.Of(cause));
        Assert.Equal(Lines(program), cause.Example.Trial.Case.Source);
        Assert.Equal(report.Total.Failed, cause.Cases.Count());
    }

    [Theory]
    [InlineData("results queued", "on a queue of 3, the values on the stack are in the wrong order. It is the same for")]
    [InlineData("too sort", "should be 'L1: can't add, stack too short'. It is the same for sub, mul, div, mod and swap.")]
    [InlineData("div in floats", "After div on line 3, on a stack of 2, the stack holds a wrong value.")]
    [InlineData("swap spoils rotr", "After swap on line 3, on a stack of 2, something that pall does not show")]
    [InlineData("short buffer", "With a line of 256 bytes, ")]
    [InlineData("last line dropped", "With a last line with no newline, ")]
    [InlineData("reads garbage", "its results vary")]
    [InlineData("matches a prefix", "At the unknown instruction 'p' on line 1, ")]
    [InlineData("names the division", "It is the same for mod.")]
    [InlineData("empty rotl exits", "At rotl on line 1, on an empty stack, the exit status is 1, and should be 0.")]
    [InlineData("div reversed", "the wrong way round. It crashes in ")]
    [InlineData("slow", "it is too slow: it ends, but not in time. --timeout allows more.")]
    [InlineData(
        "partway", "queue and comments are not implemented. Meanwhile, test the rest with --only push,pall,pint")]
    public async Task One_bug_is_one_entry_that_says_what_an_experiment_shows(string fault, string summary) =>
        Assert.Contains(summary, Summaries.Of(Assert.Single((await Test(Plan, fault)).Causes)));

    [Fact]
    public async Task Two_different_slips_in_arithmetic_are_not_called_the_same() => Assert.Collection(
        (await Test(Plan, "sub reversed", "mul adds")).Causes.Select(Summaries.Of).Order(),
        summary => Assert.Matches("^After mul(?!.*same)", summary),
        summary => Assert.Matches("^After sub(?!.*same)", summary));

    [Fact]
    public async Task Pall_is_not_blamed_for_a_value_that_cannot_be_pushed() =>
        Assert.Equal(2, (await Test(Plan, "sub reversed", "no negatives")).Causes.Count);

    [Fact]
    public async Task A_clean_pass_of_a_command_says_that_memory_was_not_checked() =>
        Assert.StartsWith("Memory was not checked", Assert.Single((await Test(Plan, "none")).Notes));

    [Theory]
    [InlineData("fixed array", 1025)]
    [InlineData("short buffer", 1)]
    [InlineData("last line dropped", 1)]
    [InlineData("pstr runs past zero", 3)]
    [InlineData("rotl breaks when deep", 43)]
    public async Task A_fault_at_a_boundary_is_shrunk_to_it(string fault, int lines)
    {
        string program = Assert.Single((await Test(Plan, fault)).Causes.Select(cause => cause.Example.Trial.Case.Source));
        Assert.Equal(lines, Simplifications.Size(program).Lines);
        Assert.True(Plan.Fairness.Allows(new Case("", "", program)));
    }

    [Fact]
    public async Task Several_faults_are_each_reported()
    {
        TestReport report = await Test(Plan, "no rotr", "sub reversed", "empty pop crashes", "queue ignored", "atoi");
        Assert.Equal(
            [
                SymptomKind.Crashed, SymptomKind.NotImplemented, SymptomKind.MissedError, SymptomKind.WrongOutput,
            ],
            report.Causes.Select(cause => cause.Kind).Order());
    }

    [Theory]
    [InlineData(1, 6)]
    [InlineData(2, 6)]
    [InlineData(16, 17)]
    public async Task An_interpreter_that_always_hangs_is_not_waited_for_on_every_case(int parallelism, int waits)
    {
        var interpreter = new PlantedFault("always hangs");
        await new SuiteRunner(interpreter, Plan with { Parallelism = parallelism }).Run();

        // Five cases, or the first that ran together, and then the empty program.
        Assert.Equal(waits, interpreter.Waits.Count);
    }

    [Fact]
    public async Task A_long_timeout_is_not_paid_again_while_shrinking()
    {
        var interpreter = new PlantedFault("always hangs");
        await new SuiteRunner(interpreter, Plan with { Timeout = TimeSpan.FromSeconds(30), Parallelism = 1 }).Run();
        Assert.Single(interpreter.Waits);
    }

    [Fact]
    public async Task The_report_is_the_same_on_any_number_of_cores()
    {
        async Task<string> Report(int parallelism)
        {
            var json = new MemoryStream();
            JsonTestReport.Write(await Test(Plan with { Parallelism = parallelism }, "rotl hangs", "atoi"), json);
            return Convert.ToHexString(json.ToArray());
        }

        Assert.Equal(await Report(1), await Report(16));
    }

    [Theory]
    [InlineData(true, "text mode", true)]
    [InlineData(true, "none", true)]
    [InlineData(false, "text mode", false)]
    public async Task CRLF_passes_only_where_C_writes_it(bool isWindows, string fault, bool passes)
    {
        Case printsCr = new(UserCases.Feature, "CR", "push 13\npchar\n");
        TestReport report = await Test(Plan with { AllowsTextMode = isWindows, UserCases = [printsCr] }, fault);
        Assert.Equal(passes, report.Total.Failed == 0);
    }

    [Fact]
    public async Task Grey_cases_fail_no_one_unless_strict()
    {
        Assert.Equal(0, (await Test(Plan with { RandomCount = 1500 }, "grey")).Total.Failed);
        Assert.NotEqual(0, (await Test(Plan with { Fairness = new(isStrict: true) }, "grey")).Total.Failed);
    }

    [Fact]
    public void Default_programs_are_plain_ASCII_and_fair() => Assert.All(Plan.Cases(), test =>
    {
        Assert.DoesNotMatch("[^\n -~]|[+]", test.Source);

        // The two differ only where interpreters may: at an overflow, a lone sign or a number out of range.
        Assert.Equal(new NaiveModel().Run(test.Source), new PlantedFault.FaultyModel(["grey"]).Run(test.Source));
    });

    [Theory]
    [InlineData("push -")]
    [InlineData("push +5")]
    [InlineData("push 2147483648")]
    [InlineData("oops\npush\t1")]
    [InlineData("oops\u00A0x")]
    [InlineData("\uFEFFnop")]
    [InlineData("push 65536\npush 65536\nmul")]
    [InlineData("push -2147483648\npush -1\nmod")]
    public void A_grey_program_is_excused(string source) =>
        Assert.True(Plan.Fairness.Excuses(new Case("", "", source)));

    [Fact]
    public async Task A_grey_file_of_the_users_own_is_skipped_only_if_it_differs()
    {
        Case[] files = [new(UserCases.Feature, "same", "# a\tb\n"), new(UserCases.Feature, "differs", "push\t1\n")];
        TestReport report = await Test(Plan with { UserCases = files }, "grey");
        Assert.Equal([Verdict.Passed, Verdict.Skipped], report.Results.TakeLast(2).Select(result => result.Verdict));
    }

    [Fact]
    public async Task Someone_partway_passes_with_only()
    {
        TestPlan plan = Plan with { Fairness = new(only: new HashSet<string> { "push", "pall", "pint" }) };
        Tally total = (await Test(plan, "partway")).Total;

        Assert.Equal((0, 0), (total.Failed, total.Skipped));
        Assert.Equal(
            ["pall", "pint", "push"],
            plan.Cases().SelectMany(test => test.Source.Split(' ', '\n'))
                .Where(word => Opcode.Find(word) is not null).Distinct().Order());
    }

    [Fact]
    public void The_suite_meets_every_message_of_the_language()
    {
        IEnumerable<string> errors =
            Plan.Cases().Where(test => test.Feature != "random programs").Select(test => Oracle.Expect(test).Error);
        string[] messages =
        [
            .. errors.Select(
                error =>
                    System.Text.RegularExpressions.Regex.Replace(error, @"^L\d+: |(?<=instruction|open file) .*", ""))
                        .Distinct(),
        ];

        // Eleven of the opcodes, two of malformed lines, two of the command line, and none.
        Assert.Equal(11 + 2 + 2 + 1, messages.Length);
    }

    [Fact]
    public void A_seed_gives_the_same_programs_and_they_mostly_run_to_the_end()
    {
        string[] Generate(int seed) => [.. new RandomPrograms(seed, new()).Generate(200).Select(test => test.Source)];

        Assert.Equal(Generate(1), Generate(1));
        Assert.NotEqual(Generate(1), Generate(2));
        Assert.InRange(Generate(1).Count(program => new NaiveModel().Run(program).Status == 0), 120, 190);
    }

    private static Task<TestReport> Test(TestPlan plan, params string[] faults) =>
        new SuiteRunner(new PlantedFault(faults), plan).Run();
}
