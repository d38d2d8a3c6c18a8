using Monty.Tester.Cases;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>A case that was run, and its verdict: no <paramref name="Symptom"/> means that it passed.</summary>
internal sealed record Trial(Case Case, Outcome Expected, Outcome Actual, Symptom? Symptom);
