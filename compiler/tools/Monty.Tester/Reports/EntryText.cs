using System.Text.RegularExpressions;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Reports;

/// <summary>
/// An entry as lines that are safe to show. Each symptom has its sentence, its place and its program, and then expected
/// beside actual, with nothing left invisible.
/// </summary>
internal sealed partial class EntryText(TestReport report, int width)
{
    private const int MaxSymptoms = 3;
    private const int MaxStreamRows = 6;
    private const int MaxCode = 80;
    private const int LabelWidth = 8;

    public Palette Palette { get; init; } = Palette.None;

    /// <summary>Whether it should fit a screen of 24 lines. Each further symptom then gets one line.</summary>
    public bool IsBrief { get; init; }

    private int MaxProgramRows => IsBrief ? 6 : 14;

    public IEnumerable<string> Lines(Entry entry)
    {
        // To mend only some exits would cost a round for the rest, so even a screen gets them all.
        if (entry.IsOfExits) return Lines(entry.Symptoms[0], hasExample: true, [.. ExitText.Rows(entry.Symptoms)]);

        List<string> lines = Lines(entry.Symptoms[0], hasExample: true);
        if (Reproduction.Commands(entry, report) is [_, ..] commands)
        {
            lines.AddRange(["", Palette.Good("To see it again:")]);
            lines.AddRange(commands.Select(command => "  " + Printable.Escape(command)));
        }

        foreach ((int index, Evidence symptom) in entry.Symptoms.Index().Skip(1))
        {
            if (!IsBrief) lines.AddRange(["", .. Lines(symptom, hasExample: index < MaxSymptoms)]);
            else if (index < MaxSymptoms) lines.Add(InOneLine(symptom));
        }

        return lines;
    }

    /// <summary>
    /// Long runs are counted. A backslash is doubled, so that none can pass for the start of an escape.
    /// </summary>
    public static string Shortened(string line) =>
        LongRun().Replace(line, run => $"({run.Length} x '{run.Value[0]}')").Replace(@"\", @"\\");

    private List<string> Lines(Evidence symptom, bool hasExample, string[]? sentences = null)
    {
        Finding example = symptom.Example;
        IEnumerable<string> told = (sentences ?? [Summaries.Of(symptom, report)]).Select(each => Printable.Escape(each));
        List<string> lines = [.. told.SelectMany(sentence => Cells.Wrap(sentence, width)).Select(Palette.Bold)];
        if (example.Link is { } link) lines.AddRange(LinkText.Picture(example.Trial.Program, link));
        lines.AddRange(Places(symptom.Places));
        if (symptom.Ran is { } ran) lines.AddRange(FunctionsThatRan(ran));

        // The line that writes past a block is often sound, and the size in the call of malloc is not.
        // For an unset variable valgrind knows only the function, and the line that uses it tells which one it is.
        if (example.Symptom.Memory is { AllocatedAt: { } allocation, FreedAt: null }) lines.AddRange(Code(allocation));
        if (example.Symptom.Memory is { Origin: not null, Place: { } use }) lines.AddRange(Code(use));
        if (symptom.Findings.FirstOrDefault(finding => finding.Case.IsUsersOwn) is { } file)
            lines.Add($"Found in {Printable.Escape(file.Case.Name)}.");
        if (hasExample) lines.AddRange(["", .. Program(example), .. Stacks(example), .. Table(example)]);
        return lines;
    }

    private string InOneLine(Evidence symptom) =>
        Cells.KeepStart(Printable.Escape($"Also {Summaries.Headline(symptom)}"), width);

    // The summary has named the other kinds of place.
    private IEnumerable<string> Places(IReadOnlyList<Place> places)
    {
        if (places is not [var (kind, first), ..]) yield break;

        List<string> names = [.. places.Select(place => Printable.Escape($"{place.Code}"))];
        if (kind == PlaceKind.PrintedAt) yield return $"Printed at {names[0]}:";
        if (kind == PlaceKind.ExitedAt) yield return $"Exited at {names[0]}:";
        bool isOneLine = kind is not (PlaceKind.RanForLine or PlaceKind.UnsetVariable);
        foreach (string line in isOneLine ? Code(first) : []) yield return line;

        string rest = kind == PlaceKind.RanForLine ? $"Look in {Wording.List(names)}."
            : names.Count > 1 ? $"Also in {Wording.List(names[1..])}."
            : "";
        foreach (string line in Cells.Wrap(rest, width)) yield return line;
    }

    // The slip may be in any of them, such as the one that splits the line.
    private string[] FunctionsThatRan(LineRun ran)
    {
        string names = Printable.Escape(string.Join(", ", ran.Functions));
        string[] lines = [.. Cells.Wrap($"That is a guess. For line {ran.Line}, these ran: {names}.", width)];
        return lines.Length <= 2 ? lines : [lines[0], Cells.KeepStart(string.Join(' ', lines[1..]), width)];
    }

    private static string[] Code(CodePlace place) => place.ReadLine() is { } code
        ? [Printable.Escape($"{place.File}:{place.Line}: ") + Cells.KeepStart(Cells.Show(code.Trim()), MaxCode)]
        : [];

    // Where a program ends with the line and a pall, the stacks say more than its output does.
    private static IEnumerable<string> Stacks(Finding finding)
    {
        (TestProgram program, int line) = (finding.Trial.Program, finding.Line);
        bool endsWithPall =
            line > 0 && program.Lines[(line - 1)..] is [{ Opcode.Effect: not Effect.None }, { Code: ["pall"] }];
        bool isPlainResult =
            finding is { Symptom.Kind: SymptomKind.WrongOutput, Feature.Kind: FeatureKind.Instruction, Link: null };
        if (!endsWithPall || !isPlainResult || program.StateAfter(line) is not { } after) return [];

        static string Row<T>(T[] values) =>
            values is [] ? "(nothing)" : Cells.KeepStart(Visible(string.Join(' ', values)), 50);
        return
        [
            "",
            $"The stack before line {line}, top first: {Row(program.StateAfter(line - 1)!.Values)}",
            $"After it, pall should show: {Row(after.Values)}",
            $"It shows: {Row(finding.Symptom.Actual.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries))}",
        ];
    }

    private IEnumerable<string> Table(Finding finding)
    {
        // What a run does with memory that was never set is chance, and the sentence has told of a crash.
        Outcome actual = finding.Symptom.Actual;
        if (IsBrief && (finding.Symptom.Aspect == Aspect.Access || actual.Signal is not null)) return [];

        // The stacks have shown the same, and a screen has no room for both.
        return IsBrief && Stacks(finding).Any() ? [] : Table(finding.Trial.Expected, actual);
    }

    public IEnumerable<string> Table(Outcome expected, Outcome actual)
    {
        // A sanitizer's report is all in the sentence, and the run that it stopped has nothing to compare.
        if (actual.IsCutShort || actual.Visible == expected.Visible) return [];

        List<(string Label, string Expected, string Actual)> rows =
        [
            ("", "expected", "actual"),
            .. Compare("stdout", expected.Output, actual.Output),
            .. Compare("stderr", expected.Error, actual.Error),
            ("status", Status(expected), Status(actual)),
        ];

        // Wide enough for the language's longest error, even if the terminal must wrap it.
        int most = Math.Max(44, (width - LabelWidth - 2) / 2);
        int column = Math.Min(most, rows.Max(row => Cells.Width(row.Expected)));
        int rest = Math.Max(most, width - LabelWidth - column - 2);
        return rows
            .Select(
                row => $"{row.Label,-LabelWidth}{Cells.Fit(row.Expected, column)}  {Cells.KeepStart(row.Actual, rest)}")
            .Prepend("");
    }

    private List<string> Program(Finding finding)
    {
        string source = finding.Trial.Program.Source;
        if (finding.Trial.Request.Invocation != Invocation.Program)
            return [$"(the command line has {finding.Case.Name})"];
        if (source == "") return ["(an empty file)"];

        int room = Math.Max(width, 40) - LabelWidth;

        // A run of equal lines, as in a deep stack, takes one row.
        var rows = new List<string>();
        string[] lines = [.. SplitLines(source).Select(line => line.TrimEnd('\n'))];
        for (int first = 0, count; first < lines.Length; first += count)
        {
            count = lines.Skip(first).TakeWhile(line => line == lines[first]).Count() is > 3 and var equal ? equal : 1;
            string repeats = count > 1 ? $"  ({count} such lines)" : "";
            rows.Add($"{Palette.Dim($"{first + 1,4} |")} {Cells.KeepStart(Visible(lines[first]), room)}{repeats}");
        }

        if (rows.Count > MaxProgramRows + 1)
        {
            rows =
            [
                .. rows[..(MaxProgramRows / 2)],
                $"     ({rows.Count - MaxProgramRows} more lines)",
                .. rows[^(MaxProgramRows / 2)..],
            ];
        }

        return source.EndsWith('\n') ? rows : [.. rows, "     (no newline at the end)"];
    }

    // The rows around the first line that differs.
    private static IEnumerable<(string, string, string)> Compare(string label, string expected, string actual)
    {
        if (expected == "" && actual == "") yield break;
        string[] left = SplitLines(expected), right = SplitLines(actual);
        int count = Math.Max(left.Length, right.Length);
        int first = count <= MaxStreamRows
            ? 0
            : Math.Clamp(left.AsSpan().CommonPrefixLength(right) - 1, 0, count - MaxStreamRows);
        if (first > 0)
            yield return (label, $"({Wording.Count(first, "equal line")})", $"({Wording.Count(first, "equal line")})");

        int end = Math.Min(count, first + MaxStreamRows);
        for (int i = first; i < end; i++) yield return (i == 0 ? label : "", Row(left, i), Row(right, i));
        if (end < count) yield return ("", Rest(left), Rest(right));

        string Rest(string[] lines) => lines.Length > end ? $"({Wording.Count(lines.Length - end, "more line")})" : "";
    }

    private static string[] SplitLines(string text) => [.. Line().Matches(text).Select(match => match.Value)];

    private static string Row(string[] lines, int index) =>
        index < lines.Length ? Visible(lines[index]) : index == 0 ? "(nothing)" : "";

    // Spaces that would not show are drawn as dots.
    private static string Visible(string line) =>
        Printable.Escape(HiddenSpaces().Replace(Shortened(line), spaces => new string('·', spaces.Length)));

    private static string Status(Outcome outcome) => outcome.Ending switch
    {
        Ending.TimedOut => "(timed out)",
        Ending.TooMuchOutput => "(ended by montyc)",
        _ => outcome.Signal ?? $"{outcome.Status}",
    };

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Line();

    [GeneratedRegex(@"(.)\1{19,}")]
    private static partial Regex LongRun();

    [GeneratedRegex(@"^ +| {2,}| (?=[\r\n]|\z)")]
    private static partial Regex HiddenSpaces();
}
