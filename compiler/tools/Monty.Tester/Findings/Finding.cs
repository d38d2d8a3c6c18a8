using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>A symptom that a feature showed, and its controls did not.</summary>
/// <param name="Case">The experiment that found it.</param>
/// <param name="Feature">What the experiment added.</param>
/// <param name="Trial">The run that shows it.</param>
/// <param name="Symptom">How it shows.</param>
/// <param name="Line">The line of that run's program that has the feature, or zero.</param>
internal sealed record Finding(Case Case, Feature Feature, Trial Trial, Symptom Symptom, int Line)
{
    /// <summary>A run without the feature, which tells what code is the feature's own.</summary>
    public Trial? Control { get; init; }

    /// <summary>The link that the line left wrong, if that is the symptom, or its repair makes the symptom go.</summary>
    public WrongLink? Link { get => (Symptom as LinkSymptom)?.Link ?? field; init; }

    /// <summary>
    /// Whether the fault may lie only in an error of the feature's, such as that of pop on an empty stack. An opcode that
    /// is not written is missing for every use, whichever showed it.
    /// </summary>
    public bool IsInError => Feature.Kind == FeatureKind.Instruction && Trial.Program.StoppingLine is not null
        && Symptom.Kind != SymptomKind.NotImplemented;

    /// <summary>
    /// Whether another program does what went wrong here. If pop on an empty stack has the wrong message, a program
    /// that pops a stack with values does not, and can still be trusted.
    /// </summary>
    public bool IsMetBy(TestProgram program) =>
        Feature.IsUsedBy(program) && (!IsInError || program.StoppingLine?.Opcode == Trial.Program.StoppingLine!.Opcode);
}
