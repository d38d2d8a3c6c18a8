using Monty.Tester.Judging;

namespace Monty.Tester.Findings;

/// <summary>One symptom, and each finding of it. The first is the plainest, and is the example.</summary>
internal sealed record Evidence(IReadOnlyList<Finding> Findings)
{
    public Finding Example => Findings[0];

    /// <summary>Where to look in the C, the likeliest first.</summary>
    public IReadOnlyList<Place> Places { get; init; } = [];

    /// <summary>Where the first place is a guess, what it was guessed from.</summary>
    public LineRun? Ran { get; init; }

    /// <summary>For what an exit leaves: whether some run takes that exit with no file open.</summary>
    public bool MayLackFile { get; init; }
}

/// <summary>The user's functions that ran for one line of a Monty program, in order.</summary>
internal sealed record LineRun(int Line, IReadOnlyList<string> Functions);

/// <summary>One entry of the report: the symptoms that are most likely one bug.</summary>
internal sealed record Entry(IReadOnlyList<Evidence> Symptoms)
{
    public Finding Example => Symptoms[0].Example;

    public bool IsOfExits => Example.Symptom.Kind == SymptomKind.LeftBehind;

    public IEnumerable<Finding> Findings => Symptoms.SelectMany(symptom => symptom.Findings);
}
