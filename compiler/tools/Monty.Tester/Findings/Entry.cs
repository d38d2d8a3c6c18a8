using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>One symptom, and each finding of it. The first is the plainest, and is the example.</summary>
internal sealed record Evidence(IReadOnlyList<Finding> Findings)
{
    public Finding Example => Findings[0];

    /// <summary>Where to look in the C, the likeliest first.</summary>
    public IReadOnlyList<Place> Places { get; init; } = [];
}

/// <summary>
/// One entry of the report. It says that these features show these symptoms, and not that they are one bug.
/// </summary>
internal sealed record Entry(IReadOnlyList<Evidence> Symptoms)
{
    public Finding Example => Symptoms[0].Example;

    public IEnumerable<Finding> Findings => Symptoms.SelectMany(symptom => symptom.Findings);

    public IEnumerable<Case> Cases => Findings.Select(finding => finding.Case).Distinct();

    /// <summary>The one rule: the symptoms that the same features show, where the same error or none is due.</summary>
    /// <param name="findings">In the order of their cases, which is from the most basic.</param>
    public static IEnumerable<Entry> From(IReadOnlyList<Finding> findings)
    {
        ILookup<(string, string), Finding> byInput = findings.ToLookup(InputOf);
        return from symptom in findings.GroupBy(finding => SymptomOf(finding, byInput[InputOf(finding)]))
               let features = string.Join('\n', symptom.Select(finding => finding.Feature.Row).Distinct())
               group new Evidence([.. symptom]) by (features, symptom.First().ErrorDue) into symptoms
               let entry = new Entry([.. symptoms])
               orderby entry.Findings.Min(Rank)
               select entry;
    }

    private static (string, string) InputOf(Finding finding) => (finding.Feature.Row, finding.ErrorDue);

    // Two features show the same symptom only if it says something definite. A wrong result, a bare crash or a hang
    // does not. Nor does anything else that comes of a line which is misread, or which at other times crashes.
    // The words of a message differ with each line that a layout is tried on, so there only the kind counts.
    private static object SymptomOf(Finding finding, IEnumerable<Finding> ofSameInput)
    {
        (Symptom symptom, bool isErrorDue) = (finding.Symptom, finding.ErrorDue != "");
        bool isMisread = finding.Feature.Describe is not null && ofSameInput.Any(each => each.Trial.IsDerailed);
        bool isVague = symptom.Kind == SymptomKind.WrongOutput || ofSameInput.Any(each => each.Symptom.IsSevere);
        return finding switch
        {
            { Link: { } link } => (link.Depth, Math.Min(link.Target, 0)),
            { Symptom.Memory.Kind: MemoryErrorKind.StillReachable } => (symptom.Kind, isErrorDue),
            { Symptom.Memory.Place: not null } => (symptom.Identity, isErrorDue),
            { Symptom.Kind: SymptomKind.NotImplemented or SymptomKind.Varies } => symptom.Kind,
            { Feature.Describe: not null } => (symptom.Kind, isMisread ? finding.Feature.Row : ""),
            _ when isVague && symptom.Kind is not (SymptomKind.ErrorOnOutput or SymptomKind.WrongStatus) =>
                (symptom.Identity, InputOf(finding)),
            _ => (symptom.Identity, isErrorDue),
        };
    }

    // What a user can see comes first, then what takes a failing malloc or a tool to see, and last what is grey.
    private static int Rank(Finding finding) =>
        finding.Feature.IsGrey ? 3
        : finding.Symptom.Kind is SymptomKind.Leak or SymptomKind.UndefinedBehaviour or SymptomKind.WrongLink ? 2
        : finding.Feature == Feature.Malloc ? 1
        : 0;
}
