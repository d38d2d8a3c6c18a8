using Monty.Tester.Cases;
using Monty.Tester.Processes;

namespace Monty.Tester.Judging;

/// <summary>A case that was run, and how it went wrong, if it did.</summary>
internal sealed record Trial(Case Case, Outcome Expected, Outcome Actual, IReadOnlyList<Symptom> Symptoms)
{
    public bool HasFailed => Symptoms.Count > 0;

    public bool Has(SymptomKind kind) => Symptoms.Any(symptom => symptom.Kind == kind);
}
