using System.Text.RegularExpressions;
using Monty.Tester.Cases;
using Monty.Tester.Judging;

namespace Monty.Tester.Findings;

/// <summary>
/// Cuts a failing program down for as long as it fails in the same way. Each step leaves fewer lines or characters,
/// so it ends, and none brings in what is known to be faulty. Its budget is counted in runs and not read from a clock,
/// so a busy machine finds the same.
/// </summary>
internal sealed partial class Shrinker(Judge judge, KnownFaults known)
{
    private const int MaxPlaces = 16;
    private const int Budget = 1500, CostUnderValgrind = 50, CostOfHurriedTimeout = 60, CostOfTimeout = 300;

    /// <param name="best">The failure.</param>
    /// <param name="wanted">Its symptom.</param>
    /// <param name="stillFails">Whether a smaller program fails in the same way.</param>
    public async Task<Trial> Shrink(Trial best, Symptom wanted, Func<Trial, Task<bool>> stillFails)
    {
        (Trial whole, int left) = (best, Budget);

        // A leak that an empty file has too, such as a lost buffer, is no fault of the last push that is left.
        if (wanted.Aspect == Aspect.Leak && await FirstAlike([""]) is { } empty) return empty;

        for (Trial? before = null; before != best;)
        {
            before = best;
            foreach (var way in new[] { Tidied, EndedEarly, FromLaterState, WithoutLines, WithShorterRuns })
            {
                while (await FirstAlike(way(best.Program)) is { } simpler) best = simpler;
            }
        }

        // What hangs in a hurried run may only be slow.
        if (best.Request.IsHurried) best = (await judge.Try(best.Request with { IsHurried = false }, wanted.NeedsValgrind))!;
        return await stillFails(best) ? best : whole;

        async Task<Trial?> FirstAlike(IEnumerable<TestProgram> programs)
        {
            foreach (TestProgram program in programs.TakeWhile(_ => left > 0))
            {
                bool isSimpler = Size(program).CompareTo(Size(best.Program)) < 0;
                if (!isSimpler || !judge.Plan.Fairness.Allows(program) || !known.IsAvoidedBy(program)) continue;

                RunRequest request = whole.Request with { Program = program, IsHurried = whole.IsHung };
                if (await judge.Try(request, wanted.NeedsValgrind) is not { } trial) continue;

                left -= trial.IsHung ? (request.IsHurried ? CostOfHurriedTimeout : CostOfTimeout)
                    : wanted.NeedsValgrind ? CostUnderValgrind
                    : 1;
                if (await stillFails(trial)) return trial;
            }

            return null;
        }
    }

    // A push in place of any other line is a step forward, as it leaves one suspect fewer.
    private static (int, int, int) Size(TestProgram program) =>
        (program.Lines.Count(line => line.Opcode?.Name != "push"), program.Lines.Length, program.Source.Length);

    private static IEnumerable<TestProgram> Tidied(TestProgram program) =>
    [
        new(string.Concat(
            GreyText.Tidied(program).Lines.Select(line => line.Code is [] ? "" : string.Join(' ', line.Code) + "\n"))),
    ];

    // A pall may show at once what the last lines took long to bring to light.
    private static IEnumerable<TestProgram> EndedEarly(TestProgram program)
    {
        for (int cut = program.Lines.Length / 2; cut > 0; cut /= 2)
            yield return new(TestProgram.Of(program.Lines[..^cut]).Source + "pall\n");
    }

    // The first lines give way to pushes of what they leave.
    private static IEnumerable<TestProgram> FromLaterState(TestProgram program)
    {
        for (int kept = 1; kept < program.Lines.Length; kept = kept < 8 ? kept + 1 : kept * 3 / 2)
        {
            if (program.StateAfter(program.Lines.Length - kept) is { } state)
                yield return TestProgram.Of([.. ((TestProgram)state.AsLines).Lines, .. program.Lines[^kept..]]);
        }
    }

    // From the end, where what follows the fault lies. In a short program, short runs are tried at every offset.
    private static IEnumerable<TestProgram> WithoutLines(TestProgram program)
    {
        ProgramLine[] lines = program.Lines;
        for (int length = lines.Length / 2; length > 0; length = length > 4 ? length / 2 : length - 1)
        {
            int stride = Math.Max(length <= 4 ? 1 : length, lines.Length / MaxPlaces);
            for (int start = lines.Length - length; start >= 0; start -= stride)
                yield return TestProgram.Of([.. lines[..start], .. lines[(start + length)..]]);
        }
    }

    // A long line is cut to the length at which it stops mattering.
    private static IEnumerable<TestProgram> WithShorterRuns(TestProgram program)
    {
        if (LongRun().Matches(program.Source).MaxBy(match => match.Length) is not { } run) yield break;

        int unit = run.Groups[1].Length;
        for (int cut = run.Length / unit / 2; cut > 0; cut /= 2)
            yield return new(program.Source.Remove(run.Index, cut * unit));
    }

    [GeneratedRegex(@"(.| .)\1{5,}")]
    private static partial Regex LongRun();
}
