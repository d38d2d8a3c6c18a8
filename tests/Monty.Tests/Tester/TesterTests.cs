using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Xml.Linq;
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
    private static readonly ConcurrentDictionary<(TestPlan, string Faults), Task<TestReport>> Reports = [];

    [Theory]
    [InlineData("no rotr", "rotr is not implemented", "push 119|push 34|rotr|")]
    [InlineData("errors on stdout", "the error goes to standard output, and", "push 119|push 34|foo|")]
    [InlineData("output on stderr", "the output goes to standard error", "push 119|push 34|pall|")]
    [InlineData("status 0", "the exit status is 0, and should be 1.", "push 119|push 34|foo|")]
    [InlineData("no newline", "on line 3, the error line lacks its newline.", "push 119|push 34|foo|")]
    [InlineData("empty pop crashes", "At pop on line 1, with nothing on the stack, it is killed by SIGSEGV.", "pop|")]
    [InlineData("sub reversed", "it prints '-85' where it should print '85'.", "push 119|push 34|sub|pall|")]
    [InlineData("queue ignored", "At push on line 3, with 1 value in the queue, ", "push 119|queue|push 8|pall|")]
    [InlineData("queue rotates", "At queue on line 4, ", "push 119|push 34|push 72|queue|pall|")]
    [InlineData("atoi", "At push 1a on line 2, it prints no error and exits with 0, but should", "push 119|push 1a|")]
    [InlineData("no negatives", "At push -1 on line 1, it prints the error", "push -1|")]
    [InlineData("blank lines not counted", "With a blank line, the error has the wrong line number", "|foo|")]
    [InlineData("joins words", "should stop with 'L2: unknown instruction p'", "push 1|p all|")]
    [InlineData("pchar pops", "At pchar on line 3, ", "push 119|push 34|pchar|pall|")]
    [InlineData("swap spoils rotr", "With swap, then rotr, ", "push 119|push 34|swap|rotr|pall|")]
    [InlineData("indented bad push", "With spaces before the first word, the error is", "push 119|  push x|")]
    [InlineData("splits at a dollar", "With '$' in a word, it prints no error", "pall$|")]
    [InlineData("mod in floats", "At mod on line 3, ", "push 1000000007|push 1100000009|mod|pall|")]
    [InlineData("indented comment needs a space", "With a comment, ", "   #note|push 1|pall|")]
    [InlineData("newline in the word", "the newline is still part of the word.", "push 119|")]
    [InlineData("skips a word past ASCII", "At the unknown word '\u00E9pall' on line 3,", "push 119|push 34|\u00E9pall|")]
    [InlineData("last pint refused", "With no newline after the last line, ", "push 119|push 34|pint")]
    [InlineData("one byte is blank", "With no newline after the last line, ", "push 119|p")]
    [InlineData("div trusts its divisor", "SIGFPE. It should stop with 'L3: division by zero'.", "push 3|push 0|div|")]
    public async Task One_fault_is_one_entry_with_a_short_program(string fault, string sentence, string program)
    {
        TestReport report = await Test(Plan, fault);

        Entry entry = Assert.Single(report.Entries);
        Assert.Contains(sentence, Summaries.Of(entry, report));
        Assert.Equal(Lines(program), entry.Example.Trial.Program.Source);
        Assert.Equal(report.Total.Failed, report.FailuresOf(entry).Count());
    }

    [Theory]
    [InlineData("a space after every L", "push, pint, pop, swap, add, sub, div, mul, mod, pchar, unknown words", "'L 3:")]
    [InlineData("two are too few", "add, sub", "Also seen with sub.")]
    [InlineData("results queued", "opcodes in a queue", "Also seen with sub, mul, div and mod.")]
    [InlineData("too sort", "swap, add, sub, div, mul, mod", "should be 'L2: can't swap, stack too short'.")]
    [InlineData("div in floats", "div", "At div on line 3, with 2 values on the stack, it prints")]
    [InlineData("short buffer", "long lines", "With a line of 256 bytes, ")]
    [InlineData("last line dropped", "no final newline", "With no newline after the last line, ")]
    [InlineData("first kilobyte", "long files", "so reading is most likely cut at a fixed size.")]
    [InlineData("a space after L in one message", "unknown words", "the error is 'L 3: unknown instruction foo'")]
    [InlineData("a star for the word", "unknown words", "the error is 'L3: unknown instruction *'")]
    [InlineData("matches a prefix", "unknown words", "At the unknown word 'p' on line 3, ")]
    [InlineData("names the division", "div, mod", "Also seen with mod.")]
    [InlineData("empty rotl exits", "rotl", "the exit status is 1, and should be 0.")]
    [InlineData("pstr exits quietly", "pstr", "it exits with 0 without printing")]
    [InlineData("rotl hangs", "rotl", "it does not end in time")]
    [InlineData("always hangs", "an empty file", null)]
    [InlineData("reads garbage", "pchar, unknown words", "its results vary")]
    [InlineData("pall of nothing prints", "pall", "it prints '0' where it should print nothing")]
    [InlineData("pall prints unsigned", "pall", "it prints '4294967295' where it should print '-1'")]
    [InlineData("push at the bottom", "push", "At push 34 on line 2")]
    public async Task No_innocent_feature_is_called_wrong(string fault, string wrong, string? sentence)
    {
        TestReport report = await Test(Plan, fault);

        Assert.Equal(wrong, string.Join(", ", Items(report, "wrong")));
        if (sentence is not null) Assert.Contains(sentence, Summaries.Of(Assert.Single(report.Entries), report));
    }

    [Theory]
    [InlineData("counts from 0", "the error has the wrong line number: 'L2: unknown instruction foo' should be 'L3:")]
    [InlineData("a second line", "the error is followed by 'Oops' on standard error")]
    [InlineData("a literal newline", @"the error is 'L3: unknown instruction foo\\n', and should be")]
    public async Task A_slip_in_every_error_is_told_as_what_it_is(string fault, string sentence)
    {
        TestReport report = await Test(Plan, fault);
        Assert.Contains(sentence, Summaries.Of(Assert.Single(report.Entries), report));
    }

    [Theory]
    [InlineData("sub reversed", "mul adds")]
    [InlineData("sub reversed", "no negatives")]
    [InlineData("errors on stdout", "blank lines not counted")]
    [InlineData("rotl hangs", "atoi")]
    [InlineData("pall empties the stack", "partway")]
    [InlineData("empty pop crashes", "queued pop takes two")]
    public async Task Two_faults_are_two_entries(string one, string other) =>
        Assert.Equal(2, (await Test(Plan, one, other)).Entries.Count);

    [Theory]
    [InlineData("always status 1")]
    [InlineData("errors on stdout")]
    [InlineData("counts from 0")]
    [InlineData("sub reversed")]
    [InlineData("pall prints unsigned")]
    [InlineData("swap spoils rotr")]
    public async Task No_wrong_run_passes_and_no_row_with_one_is_right(string fault)
    {
        TestReport report = await Test(Plan, fault);

        // Each case is run again here, so that nothing is taken from the tester's own account of it.
        var interpreter = new PlantedFault(fault);
        var wrong = new List<CaseResult>();
        foreach (CaseResult result in report.Results.Where(each => each.Trial is not null))
        {
            RunRequest request = result.Case.Request;
            Assert.Equal(request, result.Trial!.Request);
            if ((await interpreter.Run(request, new(default, 0, default))).Visible != Oracle.Expect(request).Visible)
                wrong.Add(result);
        }

        Assert.NotEmpty(wrong);
        Assert.DoesNotContain(wrong, result => result.Verdict == Verdict.Passed);
        Assert.Empty(Items(report, "right").Intersect(wrong.Select(each => each.Case.Feature?.Row ?? Feature.MixedRow)));
    }

    [Fact]
    public async Task The_rows_of_the_checklist_do_not_depend_on_what_is_found()
    {
        static IEnumerable<string> Rows(TestReport report) => ChecklistRow.AllIn(report).Select(row => row.Name);
        Assert.Equal(Rows(await Test(Plan, "none")), Rows(await Test(Plan, "swap spoils rotr", "too sort")));
    }

    [Fact]
    public async Task One_symptom_is_told_once_in_whatever_words_it_comes()
    {
        foreach (string fault in (string[])["a space after every L", "splits at a dollar"])
            Assert.Single(Assert.Single((await Test(Plan, fault)).Entries).Symptoms);
    }

    [Fact]
    public async Task A_missing_pint_is_no_reason_to_blame_push_for_what_pall_shows() =>
        Assert.Equal(["pall"], Items(await Test(Plan, "pall of nothing but the top", "no pint"), "wrong"));

    [Fact]
    public async Task An_opcode_that_is_ignored_like_any_unknown_word_is_not_written() =>
        Assert.Equal(["queue"], Items(await Test(Plan, "queue ignored", "unknown words ignored"), "not written yet"));

    [Fact]
    public async Task An_entry_lists_each_symptom_of_its_feature()
    {
        Entry entry = (await Test(Plan, "div reversed")).Entries[0];
        Assert.Equal(
            [SymptomKind.WrongOutput, SymptomKind.Crashed], entry.Symptoms.Select(each => each.Example.Symptom.Kind));
    }

    [Fact]
    public async Task A_missing_opcode_is_seen_even_where_every_error_crashes() =>
        Assert.Equal(["rotr"], Items(await Test(Plan, "no rotr", "errors crash"), ChecklistRow.NotWritten));

    [Fact]
    public async Task What_needs_a_faulty_feature_waits_for_it_and_random_programs_do_without()
    {
        TestReport report = await Test(Plan, "queue rotates");

        Assert.Equal(["stack", "opcodes in a queue"], Items(report, "waiting"));
        Assert.All(report.Results.Where(each => each.Verdict == Verdict.Skipped), each =>
            Assert.Equal("waiting for queue", each.Reason));
        Assert.Equal(Plan.RandomCount, report.Groups.Single(group => group.Name == "random programs").Passed);
    }

    [Fact]
    public async Task Someone_partway_is_told_what_is_missing_and_how_to_test_the_rest()
    {
        TestReport report = await Test(Plan, "partway");
        Assert.Matches(
            "^pop, swap, .*, comments, .* and queue are not implemented.* --only push,pall,pint$",
            Summaries.Of(Assert.Single(report.Entries), report));
    }

    [Fact]
    public async Task A_clean_pass_of_a_command_says_that_memory_was_not_checked() =>
        Assert.StartsWith("Memory was not checked", Assert.Single((await Test(Plan, "none")).Notes));

    [Theory]
    [InlineData("fixed array", 1025)]
    [InlineData("short buffer", 1)]
    [InlineData("pstr runs past zero", 3)]
    [InlineData("rotl breaks when deep", 43)]
    public async Task A_fault_at_a_boundary_is_shrunk_to_it(string fault, int lines)
    {
        TestProgram program = Assert.Single((await Test(Plan, fault)).Entries).Example.Trial.Program;
        Assert.Equal(lines, program.Lines.Length);
        Assert.True(Plan.Fairness.Allows(program));
    }

    [Fact]
    public async Task Several_faults_are_each_reported_and_what_is_not_written_comes_last()
    {
        TestReport report = await Test(Plan, "no rotr", "sub reversed", "empty pop crashes", "queue ignored", "atoi");
        Assert.Equal(
            ["push", "pop", "sub", "queue", "rotr"], report.Entries.Select(entry => entry.Example.Feature.Row));
    }

    [Theory]
    [InlineData("rotl hangs", 2)]
    [InlineData("slow on long lines", 2)]
    [InlineData("always hangs", 4)]
    public async Task A_hang_costs_two_timeouts_for_each_feature_that_is_tried(string fault, int waits)
    {
        var interpreter = new PlantedFault(fault);
        await new SuiteRunner(interpreter.AsInterpreter, Plan with { Parallelism = 1 }).Run();
        Assert.Equal(waits, interpreter.Waits.Count);
    }

    [Fact]
    public async Task A_file_that_is_too_slow_for_valgrind_is_no_hang_and_is_tried_once()
    {
        var valgrind = new PlantedFault("always hangs") { IsUnderValgrind = true };
        Interpreter interpreter = new PlantedFault("grey").AsInterpreter with { UnderValgrind = (valgrind, valgrind) };
        TestPlan plan = Plan with { UserCases = [UserCases.Of("a.m", "push\t1\npall\n")], HasOnlyUserCases = true };
        CaseResult file = Assert.Single((await new SuiteRunner(interpreter, plan).Run()).Results);

        Assert.Equal((Verdict.Passed, "unchecked", 1), (file.Verdict, file.Memory.Name, valgrind.Waits.Count));
        Assert.Contains("did not end in time", file.Memory.WhyUnchecked);
    }

    [Fact]
    public async Task A_command_under_valgrind_has_every_case_checked()
    {
        var valgrind = new PlantedFault { IsUnderValgrind = true };
        Interpreter interpreter = new PlantedFault().AsInterpreter with { UnderValgrind = (valgrind, valgrind) };
        TestReport report = await new SuiteRunner(interpreter, Plan with { UsesValgrind = true }).Run();

        Assert.Empty(report.Notes);
        Assert.All(report.Results, result => Assert.True(result.Memory.IsClean));
    }

    [Fact]
    public async Task A_timeout_that_does_not_come_again_fails_and_skips_nothing()
    {
        Tally total = (await Test(Plan, "each first run times out")).Total;
        Assert.Equal((0, 0), (total.Failed, total.Skipped));
    }

    [Fact]
    public async Task A_file_of_the_users_own_never_waits_and_is_shrunk_if_its_failure_is_new()
    {
        string deep = Lines($"# mine|{string.Concat(Enumerable.Repeat("push 1|", 49))}push 2|nop|rotl|pall|");
        Case[] files = [UserCases.Of("old", Lines("push 1|push 3|sub|pall|")), UserCases.Of("new", deep)];
        TestReport report =
            await Test(Plan with { UserCases = files, RandomCount = 0 }, "sub reversed", "rotl breaks when deep");

        Assert.Equal(
            [(Verdict.Failed, 1), (Verdict.Failed, 2)],
            report.UsersFiles.Select(result => (result.Verdict, report.EntryOf(result) ?? 0)));
        Assert.Equal("rotl", report.Entries[1].Example.Feature.Row);
    }

    [Theory]
    [InlineData("pchar refuses 0", "push 65|pchar|push 2|sub|pall|", "sub")]
    [InlineData("pchar refuses 0", "push 0|pchar|push 2|sub|pall|", "pchar")]
    [InlineData("no rotr", "push 9|push 1|sub|pint|add|rotr|", "sub")]
    [InlineData("no rotr", "push 1|push 1|sub|rotr|pall|", "rotr")]
    [InlineData("pall prints unsigned", "push -9|push 1|sub|pint|", "sub")]
    [InlineData("empty pall crashes", "push 5|push 1|sub|pall|", "sub")]
    [InlineData("no negatives", "push 0|push 3|sub|push 4|mul|pint|", "sub")]
    public async Task A_files_entry_is_of_a_bug_that_it_met(string besidesSub, string program, string row)
    {
        foreach (bool isAlone in (bool[])[false, true])
        {
            Case[] files = [UserCases.Of("a.m", Lines(program))];
            TestPlan plan = Plan with { UserCases = files, RandomCount = 0, HasOnlyUserCases = isAlone };
            TestReport report = await Test(plan, "sub reversed", besidesSub);

            Finding example = report.Entries[report.EntryOf(report.UsersFiles.Single())!.Value - 1].Example;
            Assert.Matches($"^{row}(, then pint)?$", example.Feature.Describe(example.Trial.Program));
            Assert.Equal(isAlone ? 1 : 2, report.Entries.Count);
        }
    }

    [Fact]
    public async Task Each_file_has_the_evidence_of_its_own_run_in_JSON_and_JUnit()
    {
        Case[] files = [UserCases.Of("a.m", "push 9\npush 2\nsub\npint\n"), UserCases.Of("b.m", "push 4\npint\n")];
        TestReport report = await Test(Plan with { UserCases = files, RandomCount = 0 }, "sub reversed");
        var json = new MemoryStream();
        var junit = new StringWriter();
        JsonTestReport.Write(report, json);
        JUnitTestReport.Write(report, junit);

        const string Summary = "With this file, it prints '-7' where it should print '7'.";
        Assert.Equal(
            [(Summary, "7\n", "-7\n"), (null, "4\n", "4\n")],
            JsonNode.Parse(json.ToArray())!["files"]!.AsArray().Select(file =>
                ((string?)file!["summary"], (string?)file["expected"]!["stdout"], (string?)file["actual"]!["stdout"])));
        XElement failure = XElement.Parse($"{junit}").Descendants("failure").Last();
        Assert.Equal(Summary, (string?)failure.Attribute("message"));
        Assert.Matches(@"(?s)stdout  7\\n +-7\\n.*Entry 1: At sub", failure.Value);
    }

    [Fact]
    public async Task The_names_in_JSON_are_those_that_were_released()
    {
        Assert.Equal(
            "crashed error-on-output false-error hung kept-running lost-output malloc-failure memory missed-error "
            + "not-implemented output-on-error silent-error too-much-output undefined-behaviour varies "
            + "wrong-line-number wrong-link wrong-message wrong-output wrong-status",
            string.Join(' ', Enum.GetValues<SymptomKind>().Select(JsonTestReport.KindName).Distinct().Order()));
        Assert.Equal(
            "Access Allocation FailedCall PrintedAt ExitedAt RanForLine UnsetVariable",
            string.Join(' ', Enum.GetNames<PlaceKind>()));

        TestPlan everything = Plan with { Fairness = new(IsStrict: true), UserCases = [UserCases.Of("a.m", "")] };
        Assert.Equal(
            "add,command line,comments,deep stacks,div,grey cases,layout,line numbers,long lines,mod,mul,nop,overflows,"
            + "pall,pchar,pint,pop,pstr,push,random programs,rotl,rotr,stack and queue,stopping,sub,swap,unknown words,"
            + "your files",
            string.Join(',', (await Test(everything, "none")).Groups.Select(group => group.Name).Order()));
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
        Case printsCr = UserCases.Of("CR", "push 13\npchar\n");
        TestReport report = await Test(Plan with { AllowsTextMode = isWindows, UserCases = [printsCr] }, fault);
        Assert.Equal(passes, report.Total.Failed == 0);
    }

    [Fact]
    public async Task Grey_cases_fail_no_one_unless_strict()
    {
        Assert.Equal(0, (await Test(Plan with { RandomCount = 1500 }, "grey")).Total.Failed);

        TestReport strict = await Test(Plan with { Fairness = new(IsStrict: true) }, "grey");
        Assert.NotEmpty(strict.Entries);
        Assert.All(strict.Entries, entry => Assert.StartsWith("With a grey case (", Summaries.Of(entry, strict)));
    }

    [Fact]
    public void Default_programs_are_plainly_written_and_fair() => Assert.All(Programs(Plan.Fairness), test =>
    {
        Assert.DoesNotMatch("[^\n -~\u00E9]| [+]", test.Source);

        // The two differ only where interpreters may: at an overflow, a lone sign or a number out of range.
        Assert.Equal(new NaiveModel().Run(test.Source), new PlantedFault.FaultyModel(["grey"]).Run(test.Source));
    });

    [Theory]
    [InlineData("push -")]
    [InlineData("push +5")]
    [InlineData("push 2147483648")]
    [InlineData("oops\npush\t1")]
    [InlineData("oops\u00A0x")]
    [InlineData("pall\0")]
    [InlineData("\uFEFFnop")]
    [InlineData("push 65536\npush 65536\nmul")]
    [InlineData("push -2147483648\npush -1\nmod")]
    public void A_grey_program_is_excused(string source) =>
        Assert.True(Plan.Fairness.Excuses(new TestProgram(source)));

    [Theory]
    [InlineData("# a\tb\n", "Passed", null)]
    [InlineData("push\t1\npall\n", "Passed", "so it was judged with plain")]
    [InlineData("\uFEFFpush\u00A0+1\r\npall\rfoo", "Passed", "so it was judged with plain")]
    [InlineData("# a\tb\npush 5\npush 1\nsub\npint\n", "Failed", "so it was judged with plain")]
    [InlineData("push 5\r\npush 1\r\nsub\r\npint\r\n", "Failed", "so it was judged with plain")]
    [InlineData("push 5\npush 1\nsub\npint\nadd\npush -\n", "Failed", null)]
    [InlineData("push 5\r\npush 1\nsub\npint\npush -\n", "Failed", "fails before its grey case on line 5")]
    [InlineData("push 65536\npush 65536\nmul\npush 1\nsub\npint\n", "Skipped", "right up to a grey case on line 3")]
    [InlineData("push 99999999999\npall\n", "Skipped", "right up to a grey case on line 1")]
    public async Task Grey_text_in_a_file_excuses_only_what_it_causes(string source, string verdict, string? reason)
    {
        TestPlan plan = Plan with { UserCases = [UserCases.Of("a.m", source)], HasOnlyUserCases = true };
        CaseResult file = Assert.Single((await Test(plan, "grey", "sub reversed")).Results);

        Assert.Equal((verdict, reason is null), ($"{file.Verdict}", file.Reason is null));
        Assert.Contains(reason ?? "", file.Reason ?? "");
    }

    [Fact]
    public async Task Someone_partway_passes_with_only()
    {
        TestPlan plan = Plan with { Fairness = new(Only: new HashSet<string> { "push", "pall", "pint" }) };
        Tally total = (await Test(plan, "partway")).Total;

        Assert.Equal((0, 0), (total.Failed, total.Skipped));
        Assert.Equal(
            ["pall", "pint", "push"],
            Programs(plan.Fairness).SelectMany(test => test.Source.Split(' ', '\n'))
                .Where(word => Opcode.Find(word) is not null).Distinct().Order());
    }

    [Fact]
    public async Task One_opcode_is_tested_with_push_and_pall()
    {
        TestPlan plan = Plan with { Fairness = new(Only: new HashSet<string> { "sub" }) };
        Assert.Equal(["sub"], Items(await Test(plan, "sub reversed"), "wrong"));
    }

    [Fact]
    public void The_suite_meets_every_message_of_the_language()
    {
        IEnumerable<string> errors =
            BuiltInSuite.For(Plan.Fairness).Select(test => Oracle.Expect(test.Request).Error);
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
        string[] Generate(int seed) => [.. Random(seed, new(), 200).Select(program => program.Source)];

        Assert.Equal(Generate(1), Generate(1));
        Assert.NotEqual(Generate(1), Generate(2));
        Assert.InRange(Generate(1).Count(program => new NaiveModel().Run(program).Status == 0), 120, 190);
    }

    private static IEnumerable<TestProgram> Random(int seed, Fairness fairness, int count) =>
        new RandomPrograms(seed, fairness, isSound: _ => true).Cases(count).Select(test => test.Program);

    private static IEnumerable<TestProgram> Programs(Fairness fairness) =>
        BuiltInSuite.For(fairness).Select(test => test.Program)
            .Concat(Random(Plan.Seed, fairness, Plan.RandomCount));

    private static IEnumerable<string> Items(TestReport report, string state) =>
        ChecklistRow.AllIn(report).Where(item => item.State == state).Select(item => item.Name);

    // Several tests ask about the same report.
    private static Task<TestReport> Test(TestPlan plan, params string[] faults) =>
        Reports.GetOrAdd((plan, string.Join('|', faults)), _ =>
            new SuiteRunner(new PlantedFault(faults).AsInterpreter, plan).Run());
}
