using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>
/// Runs the programs that locating and shrinking ask for, each once and within a budget. The budget is counted in
/// runs, not read from a clock, so a busy machine finds the same.
/// </summary>
internal sealed class Reruns(Judge judge)
{
    private const int Budget = 16_000;
    private const int CostWithSanitizers = 5;
    private const int CostUnderValgrind = 300;

    private readonly Dictionary<Case, Trial?> _tried = [];
    private TimeSpan _waited;

    public IInterpreter Interpreter => judge.Interpreter;

    public double Left { get; set; } = Budget;

    /// <summary>Whether there is time to look into a hang. Twice that time ends all runs.</summary>
    public bool MayHang => _waited + judge.Plan.Timeout <= HangGuard.MaxWait;

    /// <returns>Null for a program that it is not fair to judge, or when the budget is spent.</returns>
    public async Task<Trial?> Try(Case test)
    {
        test = test with { Feature = "", Name = "" };
        if (_tried.TryGetValue(test, out Trial? trial) || Left <= 0) return trial;
        if (!judge.Plan.Fairness.Allows(test)) return _tried[test] = null;

        trial = await judge.Try(test);
        Left -= !test.ChecksMemory ? 1 : Interpreter.UsesValgrind ? CostUnderValgrind : CostWithSanitizers;
        if (trial?.Has(SymptomKind.Hung) != true) return _tried[test] = trial;

        _waited += trial.Actual.TimeAllowed ?? judge.Plan.Timeout;
        if (_waited > 2 * HangGuard.MaxWait) Left = 0;
        return _tried[test] = trial;
    }
}
