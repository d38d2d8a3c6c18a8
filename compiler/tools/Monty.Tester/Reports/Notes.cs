using Monty.Compiler.Diagnostics;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Running;
using Monty.Tester.Watching;

namespace Monty.Tester.Reports;

/// <summary>The notes on what was not checked, and on what was seen but failed no case.</summary>
internal static class Notes
{
    private const int MaxNamed = 3;

    public static IEnumerable<string> All(
        Interpreter interpreter, IReadOnlyList<CaseResult> results, IReadOnlyList<Finding> findings)
    {
        List<Trial> onRightPath =
        [
            .. results.Select(result => result.Trial).OfType<Trial>()
                .Where(trial => trial.Request.FailingAllocation == 0 && !trial.IsDerailed),
        ];
        return
        [
            .. OnWhatWasNotChecked(interpreter, results),
            .. OnUndefinedBehaviour(onRightPath, findings),
            .. OnLinks(interpreter, onRightPath, findings),
        ];
    }

    private static IEnumerable<string> OnWhatWasNotChecked(Interpreter interpreter, IReadOnlyList<CaseResult> results)
    {
        // With valgrind, it may be so of no case at all.
        if (interpreter.WhyUnchecked is { } usual && results.Any(each => each.Memory.Gap == usual)) yield return usual;

        // Of a built-in case that crashes, the report claims nothing about memory.
        IEnumerable<IGrouping<string, string>> namesByReason =
            from result in results
            let why = result.Trial?.Memory.WhyUnchecked
            where why is not null && why != interpreter.WhyUnchecked
            where result.Verdict == Verdict.Passed || result.Case.IsUsersOwn
            group result.Case.IsUsersOwn ? result.Case.Name : $"'{result.Case.Name}'" by why;
        foreach (IGrouping<string, string> names in namesByReason)
        {
            int more = names.Count() - MaxNamed;
            List<string> named = more > 0 ? [.. names.Take(MaxNamed), Wording.Count(more, "more case")] : [.. names];
            yield return $"{names.Key}\nThat is so for {Wording.List(named)}.";
        }
    }

    private static IEnumerable<string> OnUndefinedBehaviour(List<Trial> trials, IReadOnlyList<Finding> findings)
    {
        // A pointer that was never set holds the sanitizer's pattern, which is "misaligned" wherever it is followed.
        List<MemoryError> undefined =
        [
            .. trials.Where(trial => !trial.WentAstray && !trial.Memory.UnsetReads.Any())
                .SelectMany(trial => trial.Watched.MemoryErrors)
                .Where(error => error.Kind == MemoryErrorKind.Undefined)
                .ExceptBy(findings.Select(finding => LineOf(finding.Symptom.Memory)), LineOf),
        ];
        if (undefined.Count > 0)
        {
            yield return "Some runs did what C leaves undefined, though the result was right. --strict fails that.\n"
                + string.Join('\n', undefined.Select(error => $"In {error.Where}: {error.What}."));
        }
    }

    private static (string?, int?) LineOf(MemoryError? error) =>
        (error?.Place?.File ?? error?.Where, error?.Place?.Line);

    private static IEnumerable<string> OnLinks(
        Interpreter interpreter, List<Trial> trials, IReadOnlyList<Finding> findings)
    {
        // Without the harness, or with a push that fails, the report has already said why no list was seen.
        if (!interpreter.HasHarness || findings.Any(finding => finding.Case.IsBase)) return [];

        bool IsReported(Feature? feature) =>
            findings.Any(finding => finding.Link is not null && finding.Feature == feature);
        switch (interpreter.List)
        {
            case null:
                return ["Links were not checked: no list of the course's stack_t nodes was found after each line."];
            case { KeepsUpLinks: false } list when !findings.Any(finding => finding.Link is not null):
                return [$"push never sets the old top's {LinkText.Name(list.UpField)}, so links were not checked "
                    + "further. That changed no result here, but it will for code that follows the link."];
        }

        // A run's later wrong links may only be its first one, still there.
        List<(Feature Opcode, TestProgram Program, WrongLink Link)> harmless =
        [
            .. from trial in trials
               from link in trial.WrongLinks.Take(1)
               let opcode = LinkRepairs.FeatureAt(trial, link)
               where opcode is not null && !IsReported(opcode)
               group (opcode, trial.Program, link) by opcode into sightings
               select sightings.First(),
        ];
        if (harmless is not [var first, ..]) return [];

        List<string> others = [.. harmless.Skip(1).Select(sighting => sighting.Opcode.Row)];
        return
        [
            LinkText.Sentence(first.Program, first.Link)
            + string.Concat(LinkText.Picture(first.Program, first.Link).Select(line => "\n" + line))
            + (others is [] ? "" : $"\nA link is also wrong after {Wording.List(others)}.")
            + "\nThat changed no result here, but it will for code that follows the link. --strict-memory fails it.",
        ];
    }
}
