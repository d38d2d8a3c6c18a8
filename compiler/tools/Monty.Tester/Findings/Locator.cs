using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Findings;

/// <summary>Traces a symptom back to its first wrong line, by watching and by running parts of the program.</summary>
internal sealed class Locator(Reruns runs, bool canTrustPall)
{
    public static async Task<Locator> Make(Reruns runs) =>
        new(runs, await runs.Try(new Case("", "", ListStyle.Sample)) is { } sample && !SpoilsOutput(sample));

    public async Task<Sighting> Locate(Trial trial, Symptom symptom)
    {
        if (trial.Case.Invocation != Invocation.Program || trial.Case.FailingAllocation > 0)
            return new(trial, symptom, 0);
        if (await BlameLink(trial, symptom) is { } link) return link;

        int line = await LineWhereItShows(trial, symptom);
        Layout? layout = await BlameLayout(trial, symptom) ?? Layout.OfLine(trial.Case.Source, line);

        // These say nothing of the values on the stack.
        bool isAboutForm = symptom.Kind is ErrorOnOutput or OutputOnError or LostOutput or KeptRunning or WrongStatus
            || symptom.Kind is Leak or UndefinedBehaviour;
        var shown = new Sighting(trial, symptom, line) { Layout = layout };
        if (layout is not null || isAboutForm) return shown;

        shown = await BlameStack(trial, line) ?? shown;
        if (shown.Layout is null) shown = await BlameHiddenState(shown) ?? shown;
        return shown.Stack is null ? shown : await BlameExit(shown) ?? shown;
    }

    // A line that quietly ends the process looks, from the later lines, as if it had spoilt the stack.
    private async Task<Sighting?> BlameExit(Sighting shown)
    {
        string start = string.Concat(Simplifications.LinesOf(shown.Trial.Case.Source).Take(shown.Line));
        return await runs.Try(shown.Trial.Case with { Source = start }) is { Symptoms: [{ Kind: WrongStatus }] } exited
            && exited.Expected.Status == 0
                ? await Locate(exited, exited.Symptoms[0])
                : null;
    }

    private static bool SpoilsOutput(Trial trial) =>
        trial.Actual.Output != trial.Expected.Output || trial.Symptoms.Any(symptom => symptom.IsSevere);

    private static bool EndsAlike(Outcome whole, Outcome end) =>
        whole.Status == end.Status && whole.Output.EndsWith(end.Output, StringComparison.Ordinal);

    private static bool Shows(Trial? trial, Symptom symptom) => trial?.Symptoms.Any(each =>
        each.IsLike(symptom) && each.Memory?.Place == symptom.Memory?.Place) == true;

    // A wrong link is the cause only if the symptom goes when the harness repairs the links.
    private async Task<Sighting?> BlameLink(Trial trial, Symptom symptom)
    {
        if (trial.Actual.Seen?.WrongLinks.FirstOrDefault() is not { } first) return null;
        if (symptom.Kind == SymptomKind.WrongLink) return new(trial, symptom, first.Line) { Link = first };
        if (await runs.Try(trial.Case with { LinkRepair = new() }) is not { } repaired) return null;
        if (Shows(repaired, symptom) && repaired.Actual.Seen?.LastLine <= trial.Actual.Seen.LastLine) return null;

        IEnumerable<Sighting> suspects = (repaired.Actual.Seen?.WrongLinks ?? [])
            .Select(link => new Sighting(trial, symptom, link.Line) { Link = link }).DistinctBy(each => each.Opcode);
        foreach (Sighting suspect in suspects)
        {
            Trial? alone = await runs.Try(trial.Case with { LinkRepair = new(ExceptAfter: suspect.Opcode) });
            if (alone is not null && !alone.Symptoms.SequenceEqual(repaired.Symptoms)) return suspect;
        }

        return new(trial, symptom, first.Line) { Link = first };
    }

    // The layouts are taken out one after another, until the symptom goes with one.
    private async Task<Layout?> BlameLayout(Trial trial, Symptom symptom)
    {
        string source = trial.Case.Source;
        if (await StillShows(Layout.All.Aggregate(source, (text, layout) => layout.Remove(text)))) return null;

        foreach (Layout layout in Layout.All)
        {
            if (!await StillShows(source = layout.Remove(source))) return layout;
        }

        return null;

        async Task<bool> StillShows(string text) =>
            text == trial.Case.Source || await runs.Try(trial.Case with { Source = text }) is not { } tidier
            || tidier.Symptoms.Any(each => symptom.IsSevere ? each.IsSevere : each.IsLike(symptom));
    }

    private async Task<int> LineWhereItShows(Trial trial, Symptom symptom)
    {
        string[] lines = Simplifications.LinesOf(trial.Case.Source);
        int? errorLine = Diagnosis.LineOf(trial.Expected.Error);
        bool isAboutError = symptom.Kind is >= ErrorOnOutput and <= LostOutput and not (FalseError or OutputOnError)
            || symptom.Kind == WrongStatus || symptom.FollowsError;
        if (isAboutError && errorLine is not null) return errorLine.Value;
        if (runs.Interpreter.RunsLineByLine && Watched(trial, symptom) is { } watched) return watched;

        return await FirstWhere(Math.Min(lines.Length, errorLine ?? int.MaxValue), async count =>
            await runs.Try(trial.Case with { Source = string.Concat(lines[..count]) }) is { } start
            && (Shows(start, symptom) || (symptom.IsSevere && start.Symptoms.Any(each => each.IsSevere))));
    }

    private static int? Watched(Trial trial, Symptom symptom) => symptom.Kind switch
    {
        FalseError when trial.Actual.Seen is { } seen =>
            (seen.First(EventKind.WroteError) ?? seen.First(EventKind.Exited))?.Line,
        Crashed or Hung or TooMuchOutput => trial.Actual.Seen?.LastLine,
        SymptomKind.Memory when trial.Actual.IsCutShort => trial.Actual.Seen?.LastLine,
        _ => null,
    };

    // Adds a pall after each earlier line, to find the first one that leaves the stack wrong.
    private async Task<Sighting?> BlameStack(Trial trial, int shownAt)
    {
        string[] lines = Simplifications.LinesOf(trial.Case.Source);
        int errorLine = Diagnosis.LineOf(trial.Expected.Error) ?? int.MaxValue;
        int last = Math.Min(lines.Length, Math.Min(shownAt, errorLine) - 1);
        if (!canTrustPall || last < 1) return null;

        // The harness knows where it lost sight of the list. That may be by design, so pall must agree.
        int lost = trial.Actual.Seen?.First(EventKind.ListLost)?.Line ?? int.MaxValue;
        bool isLostFirst = lost <= last && await IsWrongAfter(lost);
        if (!isLostFirst && !await IsWrongAfter(last)) return null;

        int line = isLostFirst ? lost : await FirstWhere(last, IsWrongAfter);
        if (line == 0 || await Pall(lines[..line]) is not { Symptoms: [var symptom, ..] } probe) return null;
        if (await BlameLayout(probe, symptom) is { } layout) return new(probe, symptom, line) { Layout = layout };
        var sighting = new Sighting(probe, symptom, line) { Stack = StackFaults.Of(probe, lines[..line]) };

        // pall itself is to blame if it also misprints the same values when they come from pushes.
        bool isPallWrong = sighting.Opcode == Opcode.Push
            ? runs.Interpreter.List is not null && probe.Actual.Seen?.First(EventKind.ListLost) is null && line <= 64
            : await Pall([Simplifications.Restarted(lines[..line], kept: 0, int.MaxValue)!]) is not { } fresh
                || (SpoilsOutput(fresh) && EndsAlike(probe.Actual, fresh.Actual));
        return isPallWrong ? null : sighting;

        Task<Trial?> Pall(string[] start) => runs.Try(trial.Case with { Source = string.Concat([.. start, "pall\n"]) });

        async Task<bool> IsWrongAfter(int count) =>
            await Pall(lines[..count]) is { } probed && SpoilsOutput(probed)
            && (count >= lost
                || await runs.Try(trial.Case with { Source = string.Concat(lines[..count]) }) is { } alone
                    && !SpoilsOutput(alone));
    }

    // If the line is right on the same stack made of pushes, an earlier line left something that pall does not show.
    private async Task<Sighting?> BlameHiddenState(Sighting shown)
    {
        // Later lines may meet the bug afresh, so they are left out. A wrong stack needs its pall.
        int needed = shown.Stack is null ? shown.Line : shown.Line + 1;
        string[] lines = [.. Simplifications.LinesOf(shown.Trial.Case.Source).Take(needed)];
        int last = Math.Min(shown.Line - 1, lines.Length);
        if (last < 1 || !await IsRightWhenRestartedAfter(last)) return null;
        if (await runs.Try(shown.Trial.Case with { Source = string.Concat(lines) }) is not { HasFailed: true })
            return null;

        int line = await FirstWhere(last, IsRightWhenRestartedAfter);
        var earlier = new Sighting(shown.Trial, shown.Symptom, line) { Stack = StackFault.Hidden };
        return earlier.Opcode is null ? null : earlier;

        async Task<bool> IsRightWhenRestartedAfter(int count) =>
            count > 0
            && Simplifications.Restarted(lines, kept: lines.Length - count, int.MaxValue) is { } source
            && await runs.Try(shown.Trial.Case with { Source = source }) is { } restarted
            && !restarted.Has(shown.Symptom.Kind) && !SpoilsOutput(restarted);
    }

    /// <summary>Bisects for the least count of lines, up to <paramref name="most"/>, of which something holds.</summary>
    private static async Task<int> FirstWhere(int most, Func<int, Task<bool>> holds)
    {
        for (int least = 0; least < most;)
        {
            int middle = (least + most) / 2;
            if (await holds(middle)) most = middle;
            else least = middle + 1;
        }

        return most;
    }
}
