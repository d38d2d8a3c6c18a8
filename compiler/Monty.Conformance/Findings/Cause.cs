using Monty.Conformance.Cases;

namespace Monty.Conformance.Findings;

/// <summary>
/// One fault of the interpreter: the smallest program found to show it, and the cases put down to it.
/// </summary>
internal sealed class Cause(Trial example)
{
    private readonly HashSet<string> _essentials = Ingredients.Essential(example.Case, example.Symptom!.Kind);

    public Trial Example => example;

    public Symptom Symptom => example.Symptom!;

    public List<Case> Cases { get; } = [];

    /// <summary>Whether this fault is a likely reason for a failure with that symptom and those ingredients.</summary>
    public bool Explains(Symptom other, HashSet<string> ingredients)
    {
        if (Ingredients.SpoilAnyLine(_essentials)) return _essentials.IsSubsetOf(ingredients);
        if (Symptom.Key is not null) return other.Kind == Symptom.Kind && other.Key == Symptom.Key;

        // A broken opcode may lead to another error or to none, but not to a wrong status or a leak.
        bool mayBeConsequence =
            other.Kind is SymptomKind.KeptRunning or SymptomKind.WrongMessage or SymptomKind.Crashed;
        if (other.Key is not null && !mayBeConsequence) return false;

        // An opcode that hangs or crashes in one state is taken to have the same fault when it does so in another.
        HashSet<string> opcodes = Ingredients.InAnyState(_essentials);
        bool diesAlike = other.Kind is SymptomKind.Hung or SymptomKind.Crashed && other == Symptom;
        if (diesAlike && !Ingredients.AreBasic(opcodes)) return opcodes.IsSubsetOf(Ingredients.InAnyState(ingredients));

        // Nearly every program pushes and prints, so such a fault answers only for its own symptom.
        if (Ingredients.AreBasic(_essentials) && other.Kind != Symptom.Kind) return false;
        return _essentials.IsSubsetOf(ingredients);
    }
}
