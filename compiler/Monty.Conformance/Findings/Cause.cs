using Monty.Conformance.Cases;

namespace Monty.Conformance.Findings;

/// <summary>One fault of the interpreter: the smallest program found to show it, and the cases put down to it.</summary>
internal sealed class Cause(Trial example)
{
    private readonly HashSet<string> _essentials = Ingredients.Essential(Ingredients.Of(example.Case), example.Symptom!.Kind);

    public Trial Example => example;

    public Symptom Symptom => example.Symptom!;

    public List<Case> Cases { get; } = [];

    /// <summary>Whether this fault is a likely reason for <paramref name="failure"/>.</summary>
    public bool Explains(Trial failure)
    {
        Symptom other = failure.Symptom!;
        if (Symptom.Key is not null || other.Key is not null)
        {
            if (other.Kind == Symptom.Kind) return other.Key == Symptom.Key;

            // A broken opcode may lead to any symptom, but never makes another one unknown.
            if (Symptom.Key is not null || other.Kind is not (SymptomKind.KeptRunning or SymptomKind.WrongMessage)) return false;
        }

        // Nearly every program pushes and prints, so such a fault answers only for its own symptom.
        return (other.Kind == Symptom.Kind || !Ingredients.AreBasic(_essentials))
            && _essentials.IsSubsetOf(Ingredients.Of(failure.Case));
    }
}
