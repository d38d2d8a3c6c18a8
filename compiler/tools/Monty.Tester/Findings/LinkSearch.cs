using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>
/// Every case runs with wrong links repaired. This then leaves those of one opcode at a time, and looks for a program
/// that fails only so.
/// </summary>
internal sealed class LinkSearch(Judge judge, KnownFaults known)
{
    private const int EarlierProgramsToTry = 12;
    private const int Repeats = 4;

    /// <returns>
    /// For each opcode that leaves a link wrong, a failure that follows from it, or else just the link.
    /// </returns>
    public async Task<List<Finding>> Run(IEnumerable<Trial> trials)
    {
        IEnumerable<IGrouping<Opcode, Finding>> byOpcode =
            from trial in trials
            where trial.Request is { FailingAllocation: 0, LinkRepair: not null } && !trial.IsDerailed
            from link in trial.Plain.Seen?.WrongLinks ?? []
            let opcode = OpcodeOf(trial, link)
            where opcode is not null
            orderby opcode.Index, link.Line, trial.Program.Lines.Length
            group Sighted(opcode, trial, new(SymptomKind.WrongLink, trial.Plain), link) by opcode;

        var findings = new List<Finding>();
        foreach (IGrouping<Opcode, Finding> seen in byOpcode)
            findings.Add(await FindFailure(seen.Key, Candidates([.. seen])) ?? seen.First());
        return findings;
    }

    private static Finding Sighted(Opcode opcode, Trial trial, Symptom symptom, WrongLink link)
    {
        string group = opcode == Opcode.Stack || opcode == Opcode.Queue ? ModeCases.Group : Feature.Of(opcode).Row;
        var test = new Case(group, "its wrong links, left as they are", Feature.Of(opcode), new Variant(trial.Program));
        return new(test, Feature.Of(opcode), trial, symptom, link.Line) { Link = link };
    }

    // The first sighting with each opcode after it, and then the longest programs that had such a link.
    private static IEnumerable<TestProgram> Candidates(List<Finding> seen)
    {
        Finding first = seen[0];
        string start = string.Concat(first.Trial.Program.Lines[..first.Line].Select(line => line.Text));
        foreach (Opcode next in Opcode.All.Where(opcode => opcode.Effect != Effect.None && opcode != Opcode.Push))
            yield return start + Experiments.Repeat($"{next.Name}|pall|", Repeats);
        yield return start + "queue|push 9|pall|pstr|pint";

        IEnumerable<TestProgram> earlier = seen.Select(each => each.Trial.Program).Distinct();
        foreach (TestProgram program in earlier.OrderByDescending(each => each.Lines.Length).Take(EarlierProgramsToTry))
            yield return program;
    }

    private async Task<Finding?> FindFailure(Opcode opcode, IEnumerable<TestProgram> candidates)
    {
        WrongLink? LinkIn(Trial trial) =>
            trial.Plain.Seen?.WrongLinks.FirstOrDefault(link => OpcodeOf(trial, link) == opcode);
        List<Symptom> SymptomsOf(Trial trial) => LinkIn(trial) is null ? [] : known.WhatIsNew(trial, null, []);

        foreach (TestProgram program in candidates.Select(UpToItsError))
        {
            if (!judge.Plan.Fairness.Allows(program) || known.BlockerOf(program) is not null) continue;

            var repaired = new RunRequest(program) { ChecksMemory = judge.Interpreter.HasSanitizers };
            Trial? trial = await judge.Try(repaired with { LinkRepair = new(ExceptAfter: opcode) });
            if (trial is null || SymptomsOf(trial) is []) continue;

            Trial control = (await judge.Try(repaired))!;
            if (control.IsDerailed || control.Misuse is not null || SymptomsOf(control) is not []) continue;

            Trial least = await new Shrinker(judge, known).Shrink(trial, SymptomsOf);
            return Sighted(opcode, least, SymptomsOf(least)[0], LinkIn(least)!);
        }

        return null;
    }

    private static Opcode? OpcodeOf(Trial trial, WrongLink link) =>
        trial.Program.Lines.ElementAtOrDefault(link.Line - 1)?.Opcode;

    private static TestProgram UpToItsError(TestProgram program) =>
        new(string.Concat(program.Lines.TakeWhile(line => !line.Stops).Select(line => line.Text)));
}
