using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Building;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Processes;
using Monty.Tester.Reports;
using Monty.Tester.Running;

namespace Monty.Tester;

/// <summary>One run of <c>montyc test</c>, from building or starting the interpreter to the exit status.</summary>
/// <param name="Words">A command, or C files and folders of them.</param>
/// <param name="Plan">What to test.</param>
/// <param name="Format">The name of the report's form.</param>
internal sealed record TestRun(string[] Words, TestPlan Plan, string Format)
{
    private const int NothingJudgedStatus = 2;

    public bool IsCommand { get; init; }

    /// <summary>
    /// The options of <c>montyc test</c>, which may have been put among the command's words by mistake.
    /// </summary>
    public string[] OurOptions { get; init; } = [];

    public string? SaveFolder { get; init; }

    /// <summary>Whether a terminal gets the whole report too.</summary>
    public bool ShowsAll { get; init; }

    public int Run(CancellationToken interruption)
    {
        try
        {
            string? doubt = IsCommand ? Executable.WarnOfAnother(Words[0]) : null;
            if (doubt is not null) Say(doubt);

            Task<TestReport> testing = Format == "text" && StandardStream.Output.IsTerminal
                ? TestScreen.ShowProgress(progress => Test(progress, interruption))
                : Test(progress: null, interruption);
            TestReport report = testing.GetAwaiter().GetResult() with { Warning = doubt };

            Print(report);
            if (SaveFolder is not null && SavedPrograms.Write(report, SaveFolder, interruption) is { } warning)
                Say(warning);
            if (report.Total.Failed > 0) return Failure.Status;
            if (report.Total.Passed > 0) return 0;

            Say("Error: Nothing was judged, as every file was skipped.");
            foreach (CaseResult result in report.Results) Say($"  {result.Case.Name}: {result.Reason}");
            return NothingJudgedStatus;
        }
        catch (CannotStartException exception)
        {
            Say($"Error: {exception.Message}");
            foreach (string detail in exception.Details) Say($"  {detail}");

            // A script that grades a class reads a report for every student.
            if (Format != "text") Print(new TestReport(Words, Plan.Seed, [], []) { Error = exception });
            return NothingJudgedStatus;
        }
    }

    /// <exception cref="CannotStartException">The interpreter cannot be built or started.</exception>
    public async Task<TestReport> Test(ProgressHandler? progress, CancellationToken cancellation)
    {
        ResourceLimits.TurnOffCoreDumps();
        if (!Plan.HasOnlyUserCases) BuiltInSuite.Prepare();
        var limits = new Limits(Plan.Timeout, MaxBytes: 1 << 20, cancellation);
        using var builds = new ScratchFolder();
        CBuild? build = IsCommand ? null : await new CBuilder(new CSources(Words), builds, cancellation).Build();

        using var folders = new RunFolders(prefersMemory: !IsCommand);
        Interpreter interpreter = build is null
            ? await StartCommand(folders, limits)
            : await BuiltInterpreter.Make(build, folders, Plan.UsesValgrind, limits);
        TestReport report = await new SuiteRunner(interpreter, Plan, cancellation).Run(progress);
        return report with { Build = build, Notes = [.. build?.Notes ?? [], .. report.Notes] };
    }

    private async Task<Interpreter> StartCommand(RunFolders folders, Limits limits)
    {
        var runner = new CommandRunner([Executable.Resolve(Words[0]), .. Words[1..]], folders);
        await StrayArguments.Refuse(Words, OurOptions, runner, limits);
        return await CommandInterpreter.Make(runner, Plan.UsesValgrind, limits);
    }

    private static void Say(string line) => Messages.WriteLine(Cells.Show(line), StandardStream.Error);

    private void Print(TestReport report)
    {
        if (Format == "json")
        {
            JsonTestReport.Write(report, StandardStream.Output);
            return;
        }

        using TextWriter output = Terminal.Output.OpenWriter();
        var text = new TextTestReport(report, output, Terminal.Output.Width, new Palette(Terminal.Output.HasColour));
        if (Format == "junit") JUnitTestReport.Write(report, output);
        else if (ShowsAll || !StandardStream.Output.IsTerminal) text.WriteAll();
        else text.WriteForTerminal();
    }
}
