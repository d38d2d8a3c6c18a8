using Monty.Compiler.Diagnostics;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Reports;

/// <summary>The notes on what was seen of memory and of links, but failed no case.</summary>
internal static class Notes
{
    public static IEnumerable<string> OnMemory(IReadOnlyList<Trial> trials, IReadOnlyList<Finding> findings)
    {
        List<MemoryError> unreported =
        [
            .. trials.Where(trial => trial.Request.FailingAllocation == 0 && !trial.IsDerailed)
                .SelectMany(trial => trial.Checked.MemoryErrors)
                .ExceptBy(findings.Select(finding => LineOf(finding.Symptom.Memory)), LineOf),
        ];

        List<MemoryError> held = unreported.FindAll(error => error.Kind == MemoryErrorKind.StillReachable);
        if (held.Count > 0)
        {
            yield return "Some runs ended with memory not freed but still reachable. --strict-memory fails that.\n"
                + string.Join('\n', held.Select(error => error.IsFile
                    ? $"The file opened in {error.Where} needs fclose."
                    : $"What is allocated in {error.Where} needs free."));
        }

        List<MemoryError> undefined = unreported.FindAll(error => error.Kind == MemoryErrorKind.Undefined);
        if (undefined.Count > 0)
        {
            yield return "Some runs did what C leaves undefined, though the result was right. --strict fails that.\n"
                + string.Join('\n', undefined.Select(error => $"In {error.Where}: {error.What}."));
        }

        // Only the first bad use of a run is seen.
        int stopped = trials.Count(trial => trial.Misuse is not null);
        if (3 * stopped > trials.Count(trial => trial.IsChecked) && stopped > 0)
        {
            yield return $"A bad use of memory ended the check of memory in {Wording.Count(stopped, "case")}, "
                + "and may hide leaks and other bugs. Mend it, and run this again.";
        }
    }

    private static (string?, int?) LineOf(MemoryError? error) =>
        (error?.Place?.File ?? error?.Where, error?.Place?.Line);

    /// <param name="harmless">For each opcode, a wrong link from which no failure was found to follow.</param>
    public static IEnumerable<string> OnLinks(IReadOnlyList<Finding> harmless)
    {
        if (harmless is not [var first, ..]) yield break;

        List<string> others = [.. harmless.Skip(1).Select(finding => finding.Feature.Row)];
        yield return string.Join('\n', [LinkText.Sentence(first), .. LinkText.Picture(first)])
            + (others is [] ? "" : $"\nA link is also wrong after {Wording.List(others)}.")
            + "\nThat changed no result here, but it will for code that follows the link. --strict-memory fails it.";
    }
}
