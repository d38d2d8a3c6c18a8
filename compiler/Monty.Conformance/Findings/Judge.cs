using Monty.Conformance.Cases;
using Monty.Conformance.Running;

namespace Monty.Conformance.Findings;

/// <summary>Runs a case on the interpreter and on the oracle, and compares the two.</summary>
internal sealed class Judge(IInterpreter interpreter, Fairness fairness, CancellationToken cancellation)
{
    private const int SpareBytes = 64 * 1024;

    public Fairness Fairness => fairness;

    /// <returns>Null if the right output is too large to compare.</returns>
    public async Task<Trial?> Try(Case test, TimeSpan timeout)
    {
        Outcome expected = Oracle.Expect(test);
        if (expected.Ending != Ending.Exited) return null;

        Outcome actual = await interpreter.Run(test, test.ChecksMemory ? timeout * Valgrind.Slowdown : timeout, (2 * expected.Output.Length) + SpareBytes, cancellation);
        return new Trial(test, expected, actual, Diagnosis.Of(test.Source, expected, actual, countsReachableMemory: fairness.IsStrict));
    }
}
