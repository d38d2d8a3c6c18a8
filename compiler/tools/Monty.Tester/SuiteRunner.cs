using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Reports;
using Monty.Tester.Running;

namespace Monty.Tester;

/// <summary>Tests an interpreter: runs the cases from the most basic on, and makes a report of what they find.</summary>
internal sealed class SuiteRunner
{
    // Each batch is made of what is sound after the one before.
    private const int RandomBatch = 25;

    private readonly Interpreter _interpreter;
    private readonly TestPlan _plan;
    private readonly Lazy<List<Case>> _builtIn;
    private readonly Judge _judge;
    private readonly Experimenter _experimenter;
    private readonly KnownFaults _known = new();
    private readonly List<CaseResult> _results = [];

    public SuiteRunner(Interpreter interpreter, TestPlan plan, CancellationToken cancellation = default)
    {
        (_interpreter, _plan) = (interpreter, plan);

        // Making these takes longer than running a few of the user's files, which need them only if an opcode fails.
        _builtIn = new(() => [.. BuiltInSuite.For(plan.Fairness).Where(plan.Includes)]);
        _judge = new Judge(interpreter, plan, cancellation);
        _experimenter = new Experimenter(_judge, _known, new Investigator(_judge, _known, _builtIn));
    }

    public async Task<TestReport> Run(ProgressHandler? progress = null)
    {
        int total = _plan.UserCases.Count + (_plan.HasOnlyUserCases ? 0 : _builtIn.Value.Count + _plan.RandomCount);
        void ShowProgress() => progress?.Invoke(_results.Count, total);

        if (!_plan.HasOnlyUserCases)
        {
            await RunCases(_builtIn.Value, ShowProgress);
            var random = new RandomPrograms(_plan.Seed, _plan.Fairness, _known.IsAvoidedBy);
            foreach (Case[] batch in random.Cases(_plan.RandomCount).Chunk(RandomBatch))
                await RunCases(batch, ShowProgress);
            if (_interpreter.HasHarness) await RunCases(await AllocationFailures(), onProgress: null);
        }

        await RunCases(_plan.UserCases, ShowProgress);

        List<CaseResult> results =
            _results.ConvertAll(result => result with { Standalone = [.. result.Standalone.Select(_known.SameBugAs)] });
        return new TestReport(_interpreter.Command, _plan.Seed, results, await PlacedEntries(results))
        {
            Notes = [.. Notes.All(_interpreter, results, _known.Findings)],
        };
    }

    // Cases run ahead, but each verdict is reached in order, from the earlier verdicts alone.
    // So the report is the same on any number of cores, whichever run ends first.
    private async Task RunCases(IReadOnlyList<Case> cases, Action? onProgress)
    {
        var started = new List<Task>();
        try
        {
            foreach ((int index, Case test) in cases.Index())
            {
                Task<CaseResult> running = _experimenter.Run(test);
                if (started.Count == index) started.Add(running);
                while (!running.IsCompleted)
                {
                    List<Task> busy = [running, .. started.Skip(index + 1).Where(task => !task.IsCompleted)];
                    if (busy.Count < _plan.Parallelism && started.Count < cases.Count)
                        started.Add(_experimenter.Prepare(cases[started.Count]));
                    else await Task.WhenAny(busy);
                }

                _results.Add(await running);
                _known.Learn(_results[^1]);
                onProgress?.Invoke();
            }
        }
        finally
        {
            // After an interruption, no run may still be using the temporary folder.
            await Task.WhenAll(started).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // A run in which nothing fails tells how many allocations there are. If it cannot be made, one case says why.
    private async Task<List<Case>> AllocationFailures()
    {
        var cases = new List<Case>();
        foreach ((string name, TestProgram program) in AllocationCases.Programs)
        {
            if (!_plan.Fairness.Allows(program)) continue;

            Case first = AllocationCases.For(name, program, allocations: 1).First();
            Trial? control = _known.BlockerOf(first) is null ? await _judge.Try(new(program)) : null;
            int count = control is null ? 1 : control.Seen?.AllocationCount ?? 0;
            cases.AddRange(AllocationCases.For(name, program, count));
        }

        return cases;
    }

    private async Task<List<Entry>> PlacedEntries(List<CaseResult> results)
    {
        if (results.All(result => result.Verdict != Verdict.Failed)) return [];

        IEnumerable<Trial> trials = results.Select(result => result.Trial).OfType<Trial>();
        IEnumerable<Finding> standalone =
            results.SelectMany(result => result.Standalone).Where(finding => finding.Feature == Feature.Memory);
        Coverage coverage = await Coverage.Of(trials, _known.Findings, _judge);
        IEnumerable<Entry> entries = Grouping.Entries([.. _known.Findings, .. standalone], coverage);
        return [.. entries.Select(entry => PlaceFinder.AddPlaces(entry, coverage))];
    }
}
