using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Processes;

namespace Monty.Tester.Findings;

/// <summary>Questions about a failure that a few more runs can answer. Each may give a better account of it.</summary>
/// <param name="judge">Makes the runs.</param>
/// <param name="known">What was found before.</param>
/// <param name="suite">The built-in cases.</param>
internal sealed class FollowUps(Judge judge, KnownFaults known, Lazy<List<Case>> suite)
{
    private const string Nonsense = "zzzz";
    private const int RepeatsToSeeVariation = 3;

    /// <returns>Null if the finding is best told as it is.</returns>
    public async Task<Finding?> FindBetterAccount(Finding finding)
    {
        // The extra runs are made once for a feature, and for each file.
        if ((known.IsFaulty(finding.Feature) && !finding.Case.IsUsersOwn) || finding.Trial.IsHung) return null;

        return await AsNewlineInWord(finding)
            ?? await AsNotWritten(finding)
            ?? await AsNeverSet(finding)
            ?? await AsVarying(finding)
            ?? await AsFaultOfPushOrPall(finding);
    }

    // With strtok(line, " "), the word is "pall\n". That would be reported as "pall is not implemented".
    private async Task<Finding?> AsNewlineInWord(Finding finding)
    {
        bool mayBeFirstToShowIt = finding.Case.IsBase || finding.Case.IsUsersOwn;
        bool blamesOpcode = finding.Symptom.Aspect == Aspect.Path && finding.Feature.Kind == FeatureKind.Instruction;
        if (!mayBeFirstToShowIt || !blamesOpcode) return null;

        TestProgram spaced = new(finding.Trial.Program.Source.Replace("\n", " \n", StringComparison.Ordinal));
        return await judge.Try(new(spaced)) is { IsDerailed: false } ? finding with { Feature = Feature.LineEnd } : null;
    }

    // An opcode is not written if each of its cases goes just as it does with a nonsense word in the opcode's place.
    // One case is too few: a queue that is ignored, like any unknown word, passes "queue moves nothing".
    private async Task<Finding?> AsNotWritten(Finding finding)
    {
        Feature feature = finding.Feature;
        string? word = feature == Feature.Comment ? "#"
            : Opcode.All.FirstOrDefault(opcode => opcode != Opcode.Push && Feature.Of(opcode) == feature)?.Name;
        if (word is null || !finding.Trial.IsDerailed) return null;

        IEnumerable<TestProgram> programs =
            from test in suite.Value where test.Feature == feature && known.BlockerOf(test) is null select test.Program;
        foreach (TestProgram program in programs.Prepend(finding.Trial.Program))
        {
            if (!await GoesAsWithNonsense(program, word)) return null;
        }

        return finding with { Symptom = new(SymptomKind.NotImplemented, finding.Trial.Own) };
    }

    private async Task<bool> GoesAsWithNonsense(TestProgram program, string word)
    {
        Outcome real = (await judge.Try(new(program)))!.Own;
        Outcome other = (await judge.Try(new(new(program.Source.Replace(word, Nonsense)))))!.Own;
        return real.Visible == (other.Output.Replace(Nonsense, word), other.Error.Replace(Nonsense, word), other.Status);
    }

    // A next that push never sets would be reported in each function that reads it, and not in push. But a read
    // past the end of a table was seen, and that valgrind finds the bytes there unset adds nothing.
    private async Task<Finding?> AsNeverSet(Finding finding)
    {
        bool mayComeOfRubbish = finding.Symptom.Aspect is Aspect.Path or Aspect.Access or Aspect.LineNumber
            || finding.Symptom.Kind == SymptomKind.WrongStatus;
        if (!mayComeOfRubbish || finding.Symptom.Memory is { IsAtKnownBlock: true }) return null;

        // If every run gives getline a pointer that is never set, and most pass, that is no account of a crash in rotr.
        if (finding.Control is { } control) known.LearnHarmlessReads(await judge.WithValgrind(control));
        Symptom? read = (await judge.WithValgrind(finding.Trial)).Memory.UnsetReads.FirstOrDefault(MayBeCause);
        return read is null ? null : finding with { Symptom = read };

        // An unset b that has made add wrong is still a suspect after 0 * b has come out right.
        bool MayBeCause(Symptom each) => finding.Symptom.Kind == SymptomKind.Varies || !known.IsHarmless(each)
            || known.Findings.Any(earlier => earlier.Symptom.Memory == each.Memory);
    }

    // Without valgrind, a value that was never set would be a new symptom each time that it is printed.
    private async Task<Finding?> AsVarying(Finding finding)
    {
        Trial trial = finding.Trial;
        if (finding.Symptom.Memory is not null || trial.Own is not { Ending: Ending.Exited, Signal: null }) return null;

        for (int repeat = 1; repeat <= RepeatsToSeeVariation; repeat++)
        {
            Outcome again = await judge.RunForResult(trial.Request with { Repeat = repeat }, trial.IfAllGoesWell);
            if (again.Visible != trial.Own.Visible) return finding with { Symptom = new(SymptomKind.Varies, trial.Own) };
        }

        return null;
    }

    // What push did can only be seen through another opcode. If "push -1, pall" prints 4294967295 and "push -1, pint"
    // is right, the fault is pall's. If pint shows the same, it is push's.
    private async Task<Finding?> AsFaultOfPushOrPall(Finding finding)
    {
        if (finding.Case.SecondOpinion is not { } program || !finding.Trial.IsDerailed) return null;

        Trial opinion = (await judge.Try(new(program)))!;

        // Someone who has written only push and pall would otherwise have push blamed for the missing pint.
        bool lacksThoseOpcodes = opinion.Own.Visible is ("", "", 0) || opinion.Own.Error.Contains("instruction");
        if (lacksThoseOpcodes) return null;

        ProgramLine[] lines = finding.Trial.Program.Lines;
        Opcode guilty = opinion.IsDerailed ? Opcode.Push : Opcode.Pall;
        return finding.Feature.Row == guilty.Name ? null : finding with
        {
            Feature = Feature.Of(guilty),
            Line = Array.FindLastIndex(lines, line => line.Opcode == guilty) + 1,
            Control = await judge.Try(new(guilty == Opcode.Pall ? "push 1" : "")),
        };
    }
}
