using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tester.Judging;

/// <summary>Runs a case on the interpreter and on the oracle, and compares the two.</summary>
internal sealed class Judge(IInterpreter interpreter, TestPlan plan, CancellationToken cancellation)
{
    private const int SpareBytes = 64 * 1024;

    public TestPlan Plan => plan;

    public IInterpreter Interpreter => interpreter;

    /// <param name="test">What to run.</param>
    /// <param name="patience">How many times the usual timeout it may take.</param>
    /// <returns>Null if the right output is too large to compare.</returns>
    public async Task<Trial?> Try(Case test, int patience = 1)
    {
        Outcome expected = Oracle.Expect(test);
        if (expected.Ending != Ending.Exited) return null;

        // An error may quote any part of the program.
        int maxBytes = (2 * (expected.Output.Length + test.Source.Length)) + SpareBytes;
        TimeSpan timeout =
            plan.Timeout * (test.ChecksMemory && interpreter.UsesValgrind ? Valgrind.Slowdown * patience : patience);
        Outcome actual = await interpreter.Run(test, timeout, maxBytes, cancellation);
        if (plan.AllowsTextMode)
        {
            actual = actual with
            {
                Output = FromTextMode(actual.Output, expected.Output),
                Error = FromTextMode(actual.Error, expected.Error),
            };
        }

        List<Symptom> symptoms = Diagnosis.Of(expected, actual, plan.Fairness.IsStrict);
        bool failsOnLinks = plan.Fairness.IsStrict && interpreter.List is { KeepsUpLinks: true };
        if (symptoms is [] && failsOnLinks && test.LinkRepair is null && actual.Seen?.WrongLinks.Any() == true)
            symptoms.Add(new(SymptomKind.WrongLink));

        if (symptoms is not [] && actual.FailedCall is not null)
            expected = new Outcome("", Diagnosis.MallocFailed, 1);
        return new Trial(test, expected, actual, symptoms);
    }

    // A text that is right as it is may hold a real CRLF, from pchar of 13.
    private static string FromTextMode(string actual, string expected) =>
        actual == expected ? actual : actual.Replace("\r\n", "\n", StringComparison.Ordinal);
}
