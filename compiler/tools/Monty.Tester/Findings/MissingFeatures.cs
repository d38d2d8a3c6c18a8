using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Processes;

namespace Monty.Tester.Findings;

/// <summary>What an interpreter has not got yet.</summary>
/// <param name="Unknown">Those that it treats as it does an unknown word.</param>
/// <param name="Ignored">Those that it treats as no line at all.</param>
/// <param name="Present">The rest.</param>
internal sealed record MissingFeatures(List<string> Unknown, List<string> Ignored, List<string> Present)
{
    private const string Nonsense = "zzzz";

    /// <returns>The one entry that lists them, or null if nothing is missing.</returns>
    public static async Task<Cause?> Find(Fairness fairness, Reruns runs)
    {
        List<string> wanted = [.. Fairness.Features.Where(fairness.Has)], unknown = [], ignored = [];
        Trial? shown = null;

        // Backwards, so that queue is known before stack, which shows only after it.
        foreach (string feature in Enumerable.Reverse(wanted).Except(["push"]))
        {
            string word = feature == Fairness.Comments ? "#" : feature;
            bool needsQueue = feature == "stack" && wanted.Except(unknown).Except(ignored).Contains("queue");
            Task<Trial?> Probe(string line) => runs.Try(new Case("", "", Program(line, needsQueue, wanted)));

            if (await Probe(word) is not { HasFailed: true, Actual.Ending: Ending.Exited } trial) continue;
            if (await Probe("") is not { } without || await Probe(Nonsense) is not { } nonsense) continue;

            bool isLikeNoLine = trial.Actual.Visible == without.Actual.Visible;
            if (isLikeNoLine && !without.HasFailed) ignored.Insert(0, feature);
            else if (!isLikeNoLine && trial.Actual.Visible == Renamed(nonsense.Actual, word))
                unknown.Insert(0, feature);
            else continue;

            bool showsAlone = !isLikeNoLine && await runs.Try(new Case("", "", word + "\n")) is { HasFailed: true };
            shown = showsAlone ? await runs.Try(new Case("", "", word + "\n")) : trial;
        }

        if (shown is null) return null;
        var example = new Sighting(shown, new Symptom(SymptomKind.NotImplemented), Line: 0);
        return new Cause(example) { Missing = new(unknown, ignored, [.. wanted.Except(unknown).Except(ignored)]) };
    }

    public bool AreUsedBy(Case test) => !new Fairness(only: Present.ToHashSet()).IsWithinFeatures(test);

    private static string Program(string line, bool startsInQueue, List<string> features) =>
        $"{(startsInQueue ? "queue\n" : "")}push 65\npush 66\npush 67\n{(line == "" ? "" : line + "\n")}push 68\n"
        + (features.Contains("pall") && line != "pall" ? "pall\n" : "");

    private static (string, string, int) Renamed(Outcome outcome, string word) =>
        (outcome.Output.Replace(Nonsense, word), outcome.Error.Replace(Nonsense, word), outcome.Status);
}
