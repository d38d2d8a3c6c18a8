using Monty.Tester.Cases;
using Monty.Tester.Processes;

namespace Monty.Tester.Judging;

/// <summary>A program that was run, plainly and perhaps with its memory checked, and how it went wrong.</summary>
/// <param name="Request">What was run.</param>
/// <param name="Expected">The right outcome.</param>
/// <param name="Plain">The run that behaves as the user's own would.</param>
/// <param name="Symptoms">All but a bad use of memory.</param>
internal sealed record Trial(RunRequest Request, Outcome Expected, Outcome Plain, IReadOnlyList<Symptom> Symptoms)
{
    /// <summary>The run that checked memory, or else the plain one.</summary>
    public Outcome Checked { get; init; } = Plain;

    public bool IsChecked => !ReferenceEquals(Checked, Plain);

    /// <summary>The first bad use of memory.</summary>
    public Symptom? Misuse { get; init; }

    public TestProgram Program => Request.Program;

    public bool HasFailed => Symptoms.Count > 0 || Misuse is not null;

    public bool IsDerailed => Symptoms.Any(symptom => symptom.Derails);

    public bool IsHung => Plain.Ending == Ending.TimedOut;

    public bool Shows(Symptom symptom) => Symptoms.Append(Misuse).Any(each => each?.Identity == symptom.Identity);
}
