using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Judging;

/// <summary>A program that was run, plainly and perhaps with its memory checked, and how it went wrong.</summary>
/// <param name="Request">What was run.</param>
/// <param name="Expected">The right outcome.</param>
/// <param name="Plain">The run that behaves as the user's own would.</param>
/// <param name="Symptoms">All that was wrong. A bad use of memory comes first.</param>
/// <param name="Memory">One of its two facts. The other is <see cref="IsResultRight"/>.</param>
internal sealed record Trial(
    RunRequest Request, Outcome Expected, Outcome Plain, IReadOnlyList<Symptom> Symptoms, MemoryCheck Memory)
{
    /// <summary>Whether the user gets the right bytes and status, whatever it does to memory.</summary>
    public bool IsResultRight { get; init; } = Symptoms.Count == 0;

    /// <summary>The run that checked memory, or else the plain one.</summary>
    public Outcome Checked { get; init; } = Plain;

    public bool IsChecked => !ReferenceEquals(Checked, Plain);

    public TestProgram Program => Request.Program;

    /// <summary>The right result, and no fault seen in its memory.</summary>
    public bool IsRight => Symptoms.Count == 0;

    public bool IsDerailed => Has(Aspect.Path);

    public bool IsHung => Plain.Ending == Ending.TimedOut;

    /// <summary>What the harness saw of the plain run.</summary>
    public IReadOnlyList<Event> Events => Plain.Seen?.Events ?? [];

    /// <summary>The functions that it entered.</summary>
    public IEnumerable<Event> Calls => Events.Where(each => each.Kind == EventKind.Entered);

    /// <inheritdoc cref="Observation.WrongLinks"/>
    public IEnumerable<WrongLink> WrongLinks => Plain.Seen?.WrongLinks ?? [];

    public bool Has(Aspect wrong) => Symptoms.Any(symptom => symptom.Aspect == wrong);

    /// <summary>Whether what went wrong here could be behind a symptom of another run.</summary>
    public bool CouldExplain(Symptom other) => Symptoms.Any(symptom => symptom.CouldCause(other));
}
