using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Running;

namespace Monty.Tester.Findings;

/// <summary>Says more of a minimal failure, by running programs that differ from it in one way.</summary>
internal sealed class Experiments(Trial minimal, Shrinker runs)
{
    private readonly string _source = minimal.Case.Source;
    private readonly Symptom _symptom = minimal.Symptom!;

    // Pushing and printing are in every program, so they are never what sets one apart.
    private readonly List<Instruction> _suspects =
    [
        .. Compilation.Parse(minimal.Case.Source).Tree.Instructions()
            .Where(node => !node.IsMalformed && !Ingredients.AreBasic([node.Opcode.Name])),
    ];

    public static async Task<Trial> Explain(Trial minimal, Shrinker runs)
    {
        if (minimal.Case.Invocation != Invocation.Program || minimal.Case.FailingAllocation > 0) return minimal;

        var experiments = new Experiments(minimal, runs);
        Symptom? better = minimal.Symptom is { Place: null, IsVisible: true }
            ? await experiments.CutLine() ?? await experiments.LastNewline() ?? await experiments.UncountedLine()
                ?? await experiments.EarlierOpcode() ?? experiments.ExchangedOperands() ?? experiments.NamedOpcodes()
            : await experiments.EarlierOpcode();
        return minimal with { Symptom = better ?? minimal.Symptom };
    }

    private static string Name(Instruction instruction) => instruction.Opcode.Name;

    // Another bug that any program shows, such as a wrong status, does not spoil an experiment.
    private async Task<bool> Passes(string source) => await runs.Try(minimal.Case with { Source = source }) switch
    {
        { Symptom: null } => true,
        { Symptom: { IsGeneral: true } other } => other.Key != _symptom.Key,
        _ => false,
    };

    // What such a line then does is chance, so the symptom no longer points at a cause of its own.
    private Symptom Misread(string sentence) => _symptom with { Sentence = sentence, Key = null, IsGeneral = false };

    private async Task<Symptom?> CutLine()
    {
        string line = _source.Split('\n').MaxBy(each => each.Length)!;
        (int start, int length) = Simplifications.LongestRun(line);
        if (line.Length <= Ingredients.LongLine || length < 2) return null;

        return await Passes(_source.Replace(line, line.Remove(start, 1)))
            ? Misread(
                $"A line of {line.Length} bytes is misread, and one of {line.Length - 1} is not: look for a fixed buffer.")
            : null;
    }

    private async Task<Symptom?> LastNewline() => _source is [.., not '\n'] && await Passes(_source + "\n")
        ? Misread("A last line with no newline is misread. With one, the result is right.")
        : null;

    private async Task<Symptom?> UncountedLine()
    {
        if (_symptom.Kind != SymptomKind.WrongLineNumber) return null;

        string code = string.Concat(
            _source.Split('\n').Where(line => line.Trim() is not ("" or ['#', ..])).Select(line => line + "\n"));
        return code != _source && await Passes(code)
            ? _symptom with { Sentence = $"{_symptom.Sentence} Blank lines and comments must be counted too." }
            : null;
    }

    // The last opcode is right on the same stack made of pushes, so an earlier one left damage that pall does not show.
    private async Task<Symptom?> EarlierOpcode()
    {
        List<Instruction> movers = [.. _suspects.Where(node => node.Opcode.Name is not ("queue" or "stack"))];
        if (movers is not [.., var earlier, var last] || earlier.Opcode == last.Opcode || _symptom.IsGeneral)
            return null;

        string[] lines = Simplifications.LinesOf(_source);
        if (Simplifications.Restarted(lines, kept: lines.Length - last.Line + 1, int.MaxValue) is not { } fresh)
            return null;
        if (!await Passes(fresh)) return null;

        string lead = $"{Name(last)} fails only after {Name(earlier)}, and is right on the same stack made of pushes. "
            + $"Look at what {Name(earlier)} leaves behind, such as a prev link.";
        return _symptom with
        {
            Sentence = $"{_symptom.Sentence} {lead}",
            Key = _symptom.Key ?? $"after {Name(earlier)}",
        };
    }

    private Symptom? ExchangedOperands()
    {
        if (_suspects is not [var only] || only.Opcode.Effect != Effect.Computes) return null;

        List<string> lines = [.. Simplifications.LinesOf(_source)];
        lines.Insert(only.Line - 1, "swap\n");
        Outcome ifSwapped = Oracle.Expect(minimal.Case with { Source = string.Concat(lines) });
        return ifSwapped.Status == 0 && ifSwapped.Visible == minimal.Actual.Visible
            ? _symptom with { Sentence = $"{Name(only)} takes its two values the wrong way round." }
            : null;
    }

    private Symptom? NamedOpcodes()
    {
        List<string> names = [.. _suspects.Select(Name).Distinct()];
        if (_symptom.Sentence != Diagnosis.OutputIsWrong || names.Count == 0) return null;

        bool isInQueue = names.Count > 1 && names.Remove("queue");
        return _symptom with
        {
            Sentence = $"The output is wrong after {Wording.List(names)}{(isInQueue ? ", in queue mode" : "")}.",
        };
    }
}
