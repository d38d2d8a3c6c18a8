using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>Runs a case on the interpreter and on the oracle, and compares the two.</summary>
internal sealed class Judge(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    private const int SpareBytes = 64 * 1024;

    public TestPlan Plan => plan;

    /// <returns>Null if the right output is too large to compare.</returns>
    public async Task<Trial?> Try(Case test)
    {
        Outcome expected = Oracle.Expect(test);
        if (expected.Ending != Ending.Exited) return null;

        // An error may quote any part of the program.
        int maxBytes = (2 * (expected.Output.Length + test.Source.Length)) + SpareBytes;
        TimeSpan timeout = test.ChecksMemory && plan.UsesValgrind ? plan.Timeout * Valgrind.Slowdown : plan.Timeout;
        Outcome actual = await interpreter.Run(test, timeout, maxBytes, cancellation);
        if (plan.AllowsTextMode)
        {
            actual = actual with
            {
                Output = FromTextMode(actual.Output, expected.Output),
                Error = FromTextMode(actual.Error, expected.Error),
            };
        }

        Symptom? symptom = Diagnosis.Of(test.Source, expected, actual, plan.Fairness.IsStrict);
        if (symptom?.Kind == SymptomKind.MallocFailure) expected = new Outcome("", Diagnosis.MallocFailed, 1);
        return new Trial(test, expected, actual, symptom);
    }

    // A text that is right as it is may hold a real CRLF, from pchar of 13.
    private static string FromTextMode(string actual, string expected) =>
        actual == expected ? actual : actual.Replace("\r\n", "\n", StringComparison.Ordinal);
}
