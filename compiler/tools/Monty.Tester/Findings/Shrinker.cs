using Monty.Tester.Cases;

namespace Monty.Tester.Findings;

/// <summary>
/// Cuts a failing program down, step by step, for as long as it is fair and fails in the same way.
/// Its budget is counted in runs, not read from a clock, so a busy machine finds the same programs.
/// </summary>
internal sealed class Shrinker(Judge judge)
{
    private const int Budget = 8000;
    private const int CostWithSanitizers = 4;
    private const int CostUnderValgrind = 150;

    // Many failures shrink through the same few programs.
    private readonly Dictionary<(string Source, bool ChecksMemory), Trial?> _tried = [];
    private double _spent;

    public bool HasBudgetLeft => _spent < Budget;

    // Hangs alone would use the budget up in the longest wait that we allow.
    private double CostOfHang => Budget * (judge.Plan.Timeout / HangGuard.MaxWait);

    /// <param name="failure">Where to start.</param>
    /// <param name="isWanted">Keeps the search from sliding into a failure that is known already.</param>
    public async Task<Trial> Shrink(Trial failure, Func<Trial, bool> isWanted)
    {
        Symptom symptom = failure.Symptom!;
        bool isTooSlowToRepeat = symptom.Kind == SymptomKind.Hung && _spent + CostOfHang > Budget;
        bool hasProgramToShrink = failure.Case is { Invocation: Invocation.Program, FailingAllocation: 0 };
        if (!hasProgramToShrink || isTooSlowToRepeat) return failure;

        // What shows without the memory checks is shrunk without them, as that is faster.
        bool mayShowPlainly = failure.Case.ChecksMemory && symptom is { IsVisible: true, Place: null };
        if (mayShowPlainly && await IfAlike(failure.Case with { ChecksMemory = false }) is { } plain) failure = plain;

        // No one failure may use up the runs of the others.
        double limit = _spent + ((Budget - _spent) / 2);
        for (Trial? before = null; before != failure;)
        {
            before = failure;
            foreach (Func<string, IEnumerable<string>> way in Simplifications.Ways)
            {
                while (await FirstThatFails(way(failure.Case.Source)) is { } simpler) failure = simpler;
            }
        }

        return await FirstThatFails(Simplifications.WithDistinctValues(failure.Case.Source)) ?? failure;

        async Task<Trial?> FirstThatFails(IEnumerable<string> sources)
        {
            foreach (string source in sources.TakeWhile(_ => _spent < limit))
            {
                if (await IfAlike(failure.Case with { Source = source }) is { } trial && isWanted(trial)) return trial;
            }

            return null;
        }

        async Task<Trial?> IfAlike(Case candidate) =>
            await Try(candidate) is { Symptom: { } shown } trial && shown.Kind == symptom.Kind
                && shown.Key == symptom.Key
                ? trial with { Case = candidate }
                : null;
    }

    /// <returns>Null for a program that it is not fair to judge.</returns>
    public async Task<Trial?> Try(Case candidate)
    {
        if (_tried.TryGetValue((candidate.Source, candidate.ChecksMemory), out Trial? trial)) return trial;

        trial = judge.Plan.Fairness.Allows(candidate) ? await judge.Try(candidate) : null;
        int costOfCheck = judge.Plan.UsesValgrind ? CostUnderValgrind : CostWithSanitizers;
        _spent += trial?.Symptom?.Kind == SymptomKind.Hung ? CostOfHang : candidate.ChecksMemory ? costOfCheck : 1;
        return _tried[(candidate.Source, candidate.ChecksMemory)] = trial;
    }
}
