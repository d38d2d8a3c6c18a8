using System.Text.RegularExpressions;
using Monty.Tester.Cases;
using Monty.Tester.Judging;

namespace Monty.Tester.Findings;

/// <summary>
/// Cuts a failing program down for as long as it fails in the same way. Each step leaves fewer lines or characters,
/// so it ends, and none may slip to a bug that the whole never met. Its budget is counted in runs and not read from a
/// clock, so a busy machine finds the same.
/// </summary>
internal sealed partial class Shrinker(Judge judge)
{
    private const int MaxPlaces = 16;
    private const int Budget = 1500, CostUnderValgrind = 50, CostOfHurriedTimeout = 60, CostOfTimeout = 300;

    // The end goes first, or a later bug that never ran could take the place of the first.
    private static readonly Func<TestProgram, IEnumerable<Step>>[] Ways =
        [Tidied, EndedEarly, FromLaterState, WithoutLines, WithShorterRuns];

    private int _budgetLeft = Budget;

    /// <param name="whole">The failure.</param>
    /// <param name="wanted">Its symptom.</param>
    /// <param name="stillFails">Whether a smaller program fails in the same way.</param>
    public async Task<Trial> Shrink(Trial whole, Symptom wanted, Func<Trial, Task<bool>> stillFails)
    {
        Trial best = whole;

        // A leak that an empty file has too, such as a lost buffer, is no fault of the last push that is left.
        if (wanted.Aspect == Aspect.Leak && await FirstAlike([new("")]) is { } empty) return empty;

        for (Trial? before = null; before != best;)
        {
            before = best;
            foreach (var way in Ways)
            {
                while (await FirstAlike(way(best.Program)) is { } simpler) best = simpler;
            }
        }

        // What hangs in a hurried run may only be slow.
        best = (await judge.Try(best.Request with { IsHurried = false }, wanted.NeedsValgrind))!;
        return await stillFails(best) ? best : whole;

        async Task<Trial?> FirstAlike(IEnumerable<Step> steps)
        {
            foreach (Step step in steps.TakeWhile(_ => _budgetLeft > 0))
            {
                bool isSimpler = Size(step.Program).CompareTo(Size(best.Program)) < 0;
                if (!isSimpler || !judge.Plan.Fairness.Allows(step.Program)) continue;
                if (await Try(step.Program) is not { } trial || !await stillFails(trial)) continue;

                bool isOtherBug = step.Added is { } added
                    ? await Try(added) is { } alone && alone.Symptoms.Any(wanted.IsLike)
                    : step.ChangesStack && !IdentitiesIn(trial).SequenceEqual(IdentitiesIn(best));
                if (!isOtherBug) return trial;
            }

            return null;
        }

        IEnumerable<(SymptomKind, string)> IdentitiesIn(Trial trial) =>
            trial.Symptoms.Where(wanted.IsLike).Select(symptom => symptom.Identity);

        async Task<Trial?> Try(TestProgram program)
        {
            RunRequest request = whole.Request with { Program = program, IsHurried = whole.IsHung };
            Trial? trial = await judge.Try(request, wanted.NeedsValgrind);
            _budgetLeft -= trial is { IsHung: true } ? (request.IsHurried ? CostOfHurriedTimeout : CostOfTimeout)
                : wanted.NeedsValgrind ? CostUnderValgrind
                : 1;
            return trial;
        }
    }

    // A push in place of any other line is a step forward, as it leaves one suspect fewer.
    private static (int, int, int) Size(TestProgram program) =>
        (program.Lines.Count(line => line.Opcode?.Name != "push"), program.Lines.Length, program.Source.Length);

    private static IEnumerable<Step> Tidied(TestProgram program)
    {
        IEnumerable<ProgramLine> code = GreyText.Tidied(program).Lines.Where(line => line.Code is not []);
        return [new(new(string.Concat(code.Select(line => string.Join(' ', line.Code) + "\n"))))];
    }

    // A pall may show at once what the last lines took long to bring to light.
    private static IEnumerable<Step> EndedEarly(TestProgram program)
    {
        for (int cut = program.Lines.Length / 2; cut > 0; cut /= 2)
        {
            TestProgram start = TestProgram.Of(program.Lines[..^cut]);
            yield return new(start);
            if (start.StateAfter(int.MaxValue) is { } state)
                yield return new(new(start.Source + "pall\n"), Added: state.AsLines + "pall");
        }
    }

    // The first lines give way to pushes of what they leave.
    private static IEnumerable<Step> FromLaterState(TestProgram program)
    {
        for (int kept = 1; kept < program.Lines.Length; kept = kept < 8 ? kept + 1 : kept * 3 / 2)
        {
            if (program.StateAfter(program.Lines.Length - kept) is not { } state) continue;

            TestProgram pushes = state.AsLines;
            yield return new(TestProgram.Of([.. pushes.Lines, .. program.Lines[^kept..]]), Added: pushes);
        }
    }

    // From the end, where what follows the fault lies. In a short program, short runs are tried at every offset.
    private static IEnumerable<Step> WithoutLines(TestProgram program)
    {
        ProgramLine[] lines = program.Lines;
        for (int length = lines.Length / 2; length > 0; length = length > 4 ? length / 2 : length - 1)
        {
            int stride = Math.Max(length <= 4 ? 1 : length, lines.Length / MaxPlaces);
            for (int start = lines.Length - length; start >= 0; start -= stride)
                yield return new(TestProgram.Of([.. lines[..start], .. lines[(start + length)..]]), ChangesStack: true);
        }
    }

    // A long line is cut to the length at which it stops mattering.
    private static IEnumerable<Step> WithShorterRuns(TestProgram program)
    {
        if (LongRun().Matches(program.Source).MaxBy(match => match.Length) is not { } run) yield break;

        int unit = run.Groups[1].Length;
        for (int cut = run.Length / unit / 2; cut > 0; cut /= 2)
            yield return new(new(program.Source.Remove(run.Index, cut * unit)));
    }

    [GeneratedRegex(@"(.| .)\1{5,}")]
    private static partial Regex LongRun();

    /// <param name="Program">The smaller program.</param>
    /// <param name="Added">Its new lines, which must pass alone: a push of -1 for a sub may be refused.</param>
    /// <param name="ChangesStack">If so, the symptom must stay the same: pall may crash on an empty stack.</param>
    private sealed record Step(TestProgram Program, TestProgram? Added = null, bool ChangesStack = false);
}
