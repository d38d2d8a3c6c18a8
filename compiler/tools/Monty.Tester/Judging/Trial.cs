using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Judging;

/// <summary>A program that was run, and its two facts: its result and its memory. All else follows from those.</summary>
/// <param name="Request">What was run.</param>
/// <param name="Expected">The right outcome.</param>
/// <param name="Own">The run that behaves as the user's own would.</param>
/// <param name="Differences">How the bytes and the status of that run are wrong.</param>
internal sealed record Trial(RunRequest Request, Outcome Expected, Outcome Own, IReadOnlyList<Symptom> Differences)
{
    public MemoryCheck Memory { get; init; } = MemoryCheck.Unchecked(MemoryCheck.NotAsked);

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

    public bool IsHung => Own.Ending == Ending.TimedOut;

    /// <summary>What the harness saw of the plain run.</summary>
    public IReadOnlyList<Event> Events => Own.Seen?.Events ?? [];

    /// <summary>The functions that it entered.</summary>
    public IEnumerable<Event> Calls => Events.Where(each => each.Kind == EventKind.Entered);

    /// <inheritdoc cref="Observation.WrongLinks"/>
    public IEnumerable<WrongLink> WrongLinks => Own.Seen?.WrongLinks ?? [];

    /// <summary>A run of another program, with the tools that it took to see this one's symptoms.</summary>
    public RunRequest RequestFor(TestProgram program) => new(program)
    {
        ChecksMemory = Memory.Sanitized is not null,
        UsesValgrind = Symptoms.Any(symptom => symptom.NeedsValgrind),
    };

    public bool Has(Aspect wrong) => Symptoms.Any(symptom => symptom.Aspect == wrong);

    /// <summary>Whether what went wrong here could be behind a symptom of another run.</summary>
    public bool CouldExplain(Symptom other) => Symptoms.Any(symptom => symptom.CouldCause(other));
}
