namespace Monty.Tester.Judging;

/// <summary>What is known of a run's use of memory. It is clean only with no fault, and no gap in the check.</summary>
/// <param name="Faults">All that fails a case and that only a tool can see. A bad access comes first.</param>
/// <param name="Gap">A note on what was not looked for, and why; or null.</param>
internal sealed record MemoryCheck(IReadOnlyList<Symptom> Faults, string? Gap)
{
    public bool IsFaulty => Faults.Count > 0;

    public bool IsClean => !IsFaulty && Gap is null;

    /// <summary>A fault settles the matter, whatever else was not looked for.</summary>
    public string? WhyUnchecked => IsFaulty ? null : Gap;

    /// <summary>As JSON has it.</summary>
    public string Name => IsFaulty ? "faulty" : IsClean ? "clean" : "unchecked";

    public IEnumerable<Symptom> UnsetReads => Faults.Where(fault => fault.Kind == SymptomKind.NeverSet);
}
