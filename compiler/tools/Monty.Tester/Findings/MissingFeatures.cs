using Monty.Compiler.Diagnostics;
using Monty.Tester.Cases;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>
/// What an interpreter has not got yet: a line that it treats as it does an unknown word, or no line at all.
/// </summary>
internal sealed class MissingFeatures(Fairness present, Example example)
{
    private const string Nonsense = "zzzz";

    /// <summary>The one entry that lists them.</summary>
    public Example Example => example;

    /// <returns>Null if nothing is missing.</returns>
    public static async Task<MissingFeatures?> Find(Judge judge, Shrinker runs)
    {
        List<string> wanted = [.. Fairness.Features.Where(judge.Plan.Fairness.Has)], unknown = [], ignored = [];
        Trial? shown = null;

        // Backwards, so that queue is known before stack, which shows only after it.
        foreach (string feature in Enumerable.Reverse(wanted).Except(["push"]))
        {
            string word = feature == Fairness.Comments ? "#" : feature;
            bool needsQueue = feature == "stack" && wanted.Except(unknown).Except(ignored).Contains("queue");
            Task<Trial?> Probe(string line) => runs.Try(new Case("", "", Program(line, needsQueue, wanted)));

            if (await Probe(word) is not { Symptom: not null, Actual.Ending: Ending.Exited } trial) continue;
            if (await Probe("") is not { } without || await Probe(Nonsense) is not { } nonsense) continue;

            bool isLikeNoLine = trial.Actual.Visible == without.Actual.Visible;
            if (isLikeNoLine && without.Symptom is null) ignored.Insert(0, feature);
            else if (!isLikeNoLine && trial.Actual.Visible == Renamed(nonsense.Actual, word))
                unknown.Insert(0, feature);
            else continue;

            bool showsAlone = !isLikeNoLine && await runs.Try(new Case("", "", word + "\n")) is { Symptom: not null };
            shown = showsAlone ? await runs.Try(new Case("", "", word + "\n")) : trial;
        }

        if (shown is null) return null;
        List<string> present = [.. wanted.Except(unknown).Except(ignored)];
        var symptom = new Symptom(SymptomKind.NotImplemented, Describe(unknown, ignored, present), "");
        return new MissingFeatures(
            new Fairness(only: present.ToHashSet()), new Example(shown with { Symptom = symptom }));
    }

    public bool AreUsedBy(Case test) => !present.IsWithinFeatures(test);

    private static string Program(string line, bool startsInQueue, List<string> features) =>
        $"{(startsInQueue ? "queue\n" : "")}push 65\npush 66\npush 67\n{(line == "" ? "" : line + "\n")}push 68\n"
        + (features.Contains("pall") && line != "pall" ? "pall\n" : "");

    private static (string, string, int) Renamed(Outcome outcome, string word) =>
        (outcome.Output.Replace(Nonsense, word), outcome.Error.Replace(Nonsense, word), outcome.Status);

    private static string Describe(List<string> unknown, List<string> ignored, List<string> present)
    {
        static string Are(List<string> names) =>
            $"{Wording.List(names)} {(names is [not Fairness.Comments] ? "is" : "are")}";

        return (unknown.Count > 0 ? $"{Are(unknown)} not implemented. " : "")
            + (ignored.Count > 0 ? $"{Are(ignored)} silently ignored. " : "")
            + $"Meanwhile, test the rest with --only {string.Join(',', present)}";
    }
}
