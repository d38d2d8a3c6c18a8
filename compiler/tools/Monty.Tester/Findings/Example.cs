namespace Monty.Tester.Findings;

/// <summary>A failure that has been shrunk, and the failures that were put down to it without being shrunk.</summary>
internal sealed class Example(Trial trial)
{
    public Trial Trial => trial;

    public Symptom Symptom => trial.Symptom!;

    /// <summary>The ingredients without which the program would not fail.</summary>
    public HashSet<string> Needs { get; } = Ingredients.Essential(trial.Case, trial.Symptom!.Kind);

    public List<Trial> Failures { get; } = [];

    public bool HasKeyOf(Symptom other) =>
        other.Kind == Symptom.Kind && other.Key is not null && other.Key == Symptom.Key;

    public bool IsSameRun(Trial other) =>
        (other.Case.Source, other.Case.Invocation, other.Case.FailingAllocation, other.Symptom?.Kind)
        == (trial.Case.Source, trial.Case.Invocation, trial.Case.FailingAllocation, Symptom.Kind);

    /// <summary>
    /// The one rule for "the same bug": a failure points at the same cause, or its program has all that this one needs.
    /// </summary>
    public bool Explains(Symptom other, HashSet<string> ingredients)
    {
        if (HasKeyOf(other)) return true;
        if (Symptom.IsGeneral) return false;
        if (other.Kind == Symptom.Kind) return Ingredients.AsKin(Needs).IsSubsetOf(Ingredients.AsKin(ingredients));

        // A bug may show as another visible symptom, but nearly every program pushes and prints.
        return Symptom.IsVisible && other.IsVisible && !Ingredients.AreBasic(Needs) && Needs.IsSubsetOf(ingredients);
    }
}
