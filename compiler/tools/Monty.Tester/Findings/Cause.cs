using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>One bug of the interpreter, which is one entry of the report.</summary>
internal sealed class Cause(Sighting example)
{
    /// <summary>The plainest sighting of it.</summary>
    public Sighting Example { get; set; } = example;

    /// <summary>Each failure that was put down to it, and where that led.</summary>
    public List<(Trial Failure, Sighting Sighting)> Sightings { get; } = [];

    /// <summary>Set for the one entry that lists what is not written yet.</summary>
    public MissingFeatures? Missing { get; init; }

    /// <summary>Whether it does the same whatever the program is.</summary>
    public bool IgnoresItsProgram { get; init; }

    /// <summary>For a run that timed out, whether it ends when it is given longer.</summary>
    public bool IsOnlySlow { get; set; }

    /// <summary>Where to look in the C, the likeliest first.</summary>
    public IReadOnlyList<CodePlace> Places { get; set; } = [];

    public PlaceKind PlaceKind { get; set; }

    public SymptomKind Kind => Example.Symptom.Kind;

    public IEnumerable<Case> Cases =>
        Sightings.Select(each => each.Failure.Case with { ChecksMemory = false }).Distinct();
}
