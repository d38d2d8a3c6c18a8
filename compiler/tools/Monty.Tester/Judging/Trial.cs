using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Judging;

/// <summary>A program that was run, and its two facts: its result and its memory. All else follows from those.</summary>
/// <param name="Request">What was run.</param>
/// <param name="IfAllGoesWell">The right outcome, if no allocation fails.</param>
/// <param name="Own">The run that behaves as the user's own would.</param>
/// <param name="Watched">The run with the harness and the sanitizers. For a command, that is the same one.</param>
/// <param name="Differences">How the bytes and the status of the user's own run are wrong.</param>
internal sealed record Trial(
    RunRequest Request, Outcome IfAllGoesWell, Outcome Own, Outcome Watched, IReadOnlyList<Symptom> Differences)
{
    public MemoryCheck Memory { get; init; } = new([], Gap: null);

    /// <summary>The right outcome. One that cannot do without an allocation that has failed should say so.</summary>
    public Outcome Expected =>
        Own.FailedCall is not null && !IsRight ? new("", Comparison.MallocFailed, 1) : IfAllGoesWell;

    public bool IsResultRight => Differences.Count == 0;

    public bool IsRight => IsResultRight && !Memory.IsFaulty;

    /// <summary>
    /// What a feature must be blamed for. After a bad access or on a wrong path, a leak is most likely a mere result.
    /// </summary>
    public IReadOnlyList<Symptom> Symptoms =>
        Memory.Faults is [{ Role: Role.Wild } wild, ..] ? [wild, .. Differences]
        : Differences.Any(symptom => symptom.Aspect == Aspect.Path) ? Differences
        : [.. Differences, .. Memory.Faults.Where(fault => fault.Role != Role.Standalone)];

    public TestProgram Program => Request.Program;

    public bool IsDerailed => Has(Aspect.Path);

    public bool WentAstray => IsDerailed || Has(Aspect.Access);

    /// <summary>Whether it took valgrind to see one of its symptoms.</summary>
    public bool NeedsValgrind => Symptoms.Any(symptom => symptom.NeedsValgrind);

    public bool IsHung => Own.Ending == Ending.TimedOut;

    public Observation? Seen => Watched.Seen;

    public IReadOnlyList<Event> Events => Seen?.Events ?? [];

    /// <summary>The functions that it entered.</summary>
    public IEnumerable<Event> Calls => Events.Where(each => each.Kind == EventKind.Entered);

    /// <inheritdoc cref="Observation.WrongLinks"/>
    public IEnumerable<WrongLink> WrongLinks => Seen?.WrongLinks ?? [];

    public bool Has(Aspect wrong) => Symptoms.Any(symptom => symptom.Aspect == wrong);

    /// <summary>Whether what went wrong here could be behind a symptom of another run.</summary>
    public bool CouldExplain(Symptom other) => Symptoms.Any(symptom => symptom.CouldCause(other));
}
