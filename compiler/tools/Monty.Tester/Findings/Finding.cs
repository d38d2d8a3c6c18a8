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

    /// <summary>The link that the line left wrong, if the symptom goes when that is repaired.</summary>
    public WrongLink? Link { get; init; }

    /// <summary>
    /// The error that the feature itself should raise. A layout raises none: its control has the same.
    /// </summary>
    public string ErrorDue => Feature.Describe is null ? Comparison.Masked(Trial.Expected.Error, Trial.Request) : "";

    /// <summary>
    /// Whether no program with the feature can be trusted. A fault in an error leaves its other uses. And as all
    /// cases are made of push and pall, those are given up only if they fail without a sanitizer too.
    /// </summary>
    public bool SpoilsFeature => Link is null && ErrorDue == ""
        && (Trial.IsDerailed || (Symptom.Kind == SymptomKind.Misuse && Feature.Row is not ("push" or "pall")));
}
