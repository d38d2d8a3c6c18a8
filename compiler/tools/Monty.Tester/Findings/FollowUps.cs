using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Processes;

namespace Monty.Tester.Findings;

/// <summary>Questions about a failure that one more run can answer.</summary>
internal sealed class FollowUps(Judge judge)
{
    private const string Nonsense = "zzzz";
    private const int RepeatsToSeeVariation = 3;

    // What may be missing altogether. Without push, nothing else can be tested.
    private readonly HashSet<Feature> _unseen =
        [.. Opcode.All.Except([Opcode.Push]).Select(Feature.Of), Feature.Comment];
    private readonly HashSet<(Feature?, (SymptomKind, string))> _steady = [];

    /// <summary>Once a case of a feature has had a verdict, that feature has been seen to be there.</summary>
    public void Note(CaseResult result)
    {
        if (result is { Verdict: not Verdict.Skipped, Case.Feature: { } feature }) _unseen.Remove(feature);
    }

    /// <summary>Whether an opcode does just what a word that is no opcode does.</summary>
    public async Task<bool> IsNotWritten(Finding finding)
    {
        Trial trial = finding.Trial;
        if (!_unseen.Contains(finding.Feature) || trial.IsHung || finding.Symptom.Kind == SymptomKind.Leak) return false;

        string word = finding.Feature == Feature.Comment ? "#" : finding.Feature.Row;
        if (trial.Program.Source.Split(word, 2) is not [var before, var after]) return false;

        Outcome other = (await judge.Try(new(new(before + Nonsense + after))))!.Plain;
        (string, string, int) renamed =
            (other.Output.Replace(Nonsense, word), other.Error.Replace(Nonsense, word), other.Status);
        bool diesSilently = other is { Signal: not null, Output: "", Error: "" };
        return trial.Plain.Visible == renamed && !diesSilently;
    }

    /// <summary>Whether the case's second opinion comes out right.</summary>
    public async Task<bool> IsCleared(Case test, Symptom symptom) =>
        test.SecondOpinion is { } program && symptom.Derails && await judge.Try(new(program)) is { IsDerailed: false };

    /// <summary>A result that comes from memory that was never set would otherwise be a new symptom each time.</summary>
    public async Task<bool> Varies(Trial trial, Feature? feature, Symptom symptom)
    {
        if (symptom.Memory is not null || symptom.IsSevere || _steady.Contains((feature, symptom.Identity)))
            return false;
        for (int repeat = 1; repeat <= RepeatsToSeeVariation; repeat++)
        {
            if ((await judge.RunAgain(trial, repeat)).Visible != trial.Plain.Visible) return true;
        }

        _steady.Add((feature, symptom.Identity));
        return false;
    }
}
