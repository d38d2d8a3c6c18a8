using System.Diagnostics;
using Monty.Conformance.Cases;

namespace Monty.Conformance.Findings;

/// <summary>Cuts a failing program down, step by step, for as long as it is fair and fails in the same way.</summary>
/// <param name="judge">Runs the candidates.</param>
/// <param name="timeout">For each candidate.</param>
/// <param name="budget">For all the shrinking of one report.</param>
internal sealed class Shrinker(Judge judge, TimeSpan timeout, TimeSpan budget)
{
    private const int MaxRunsForOneFailure = 1000;

    // Many failures shrink through the same few programs.
    private readonly Dictionary<(string Source, bool ChecksMemory), Trial?> _tried = [];
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public bool HasTimeLeft => _clock.Elapsed < budget;

    /// <param name="failure">Where to start.</param>
    /// <param name="isWanted">Keeps the search from sliding into a failure that is known already.</param>
    public async Task<Trial> Shrink(Trial failure, Func<Trial, bool> isWanted)
    {
        if (failure.Case.Invocation != Invocation.Program) return failure;

        // No one failure may use up the time of the others.
        TimeSpan deadline = _clock.Elapsed + ((budget - _clock.Elapsed) / 2);
        int lastRun = _tried.Count + MaxRunsForOneFailure;
        Symptom symptom = failure.Symptom!;
        for (Trial? before = null; before != failure;)
        {
            before = failure;
            foreach (Func<string, IEnumerable<string>> way in Simplifications.Ways)
            {
                while (await FirstThatFails(way(failure.Case.Source)) is { } simpler) failure = simpler;
            }
        }

        return failure;

        async Task<Trial?> FirstThatFails(IEnumerable<string> sources)
        {
            foreach (string source in sources.TakeWhile(_ => _clock.Elapsed < deadline && _tried.Count < lastRun))
            {
                Case candidate = failure.Case with { Source = source, ChecksMemory = symptom.Kind == SymptomKind.Memory };
                if (await Try(candidate) is { Symptom: { } shown } trial && shown.Kind == symptom.Kind && shown.Key == symptom.Key && isWanted(trial))
                    return trial with { Case = candidate };
            }

            return null;
        }
    }

    private async Task<Trial?> Try(Case candidate)
    {
        if (!_tried.TryGetValue((candidate.Source, candidate.ChecksMemory), out Trial? trial))
        {
            trial = judge.Fairness.Allows(candidate) ? await judge.Try(candidate, timeout) : null;
            _tried[(candidate.Source, candidate.ChecksMemory)] = trial;
        }

        return trial;
    }
}
