using System.Text.RegularExpressions;
using Monty.Compiler.Diagnostics;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Processes;

namespace Monty.Tester.Reports;

/// <summary>One cause in a few lines: its program, then expected beside actual, with nothing left invisible.</summary>
internal static partial class CauseText
{
    private const int MaxProgramRows = 14;
    private const int MaxStreamRows = 6;
    private const int LabelWidth = 8;

    public static IEnumerable<string> Lines(Cause cause, int width)
    {
        Trial example = cause.Example.Trial;
        foreach (string line in cause.Example.Link is null ? [] : LinkText.Picture(cause.Example)) yield return line;
        foreach (string line in Places(cause)) yield return Cells.KeepStart(Cells.Show(line), Math.Max(width, 60));

        List<string> features = [.. cause.Cases.Select(test => test.Feature).Distinct()];
        string where = string.Join(", ", features.Take(4)) + (features.Count > 4 ? " and more" : "");
        yield return $"Seen in {Wording.Count(cause.Cases.Count(), "case")}: {where}.";
        if (cause.Cases.FirstOrDefault(test => test.Feature == UserCases.Feature) is { } file)
            yield return $"One of them is {Printable.Escape(file.Name)}.";
        yield return "";
        foreach (string line in Program(example.Case, Math.Max(width, 40) - LabelWidth)) yield return line;

        // A sanitizer's finding is all in the headline, and the run that it stopped has nothing to compare.
        bool hasDifference = !example.Actual.IsCutShort && example.Actual.Visible != example.Expected.Visible;
        if (!hasDifference) yield break;
        yield return "";

        List<(string Label, string Expected, string Actual)> rows =
        [
            ("", "expected", "actual"),
            .. Compare("stdout", example.Expected.Output, example.Actual.Output),
            .. Compare("stderr", example.Expected.Error, example.Actual.Error),
            ("status", Status(example.Expected), Status(example.Actual)),
        ];

        // Wide enough for the language's longest error, even if the terminal must wrap it.
        int most = Math.Max(44, (width - LabelWidth - 2) / 2);
        int column = Math.Min(most, rows.Max(row => Cells.Width(row.Expected)));
        int rest = Math.Max(most, width - LabelWidth - column - 2);
        foreach ((string label, string expected, string actual) in rows)
            yield return $"{label,-LabelWidth}{Cells.Fit(expected, column)}  {Cells.KeepStart(actual, rest)}";
    }

    private static IEnumerable<string> Places(Cause cause)
    {
        if (cause.Places is not [var first, ..]) yield break;

        List<string> names = [.. cause.Places.Select(place => $"{place}")];
        if (cause.PlaceKind == PlaceKind.RanForLine)
        {
            yield return $"Ran for that line: {Wording.List(names)}.";
            yield break;
        }

        // The summary has named any other kind of place.
        if (cause.PlaceKind == PlaceKind.PrintedAt) yield return $"Printed at {first}:";
        if (cause.PlaceKind == PlaceKind.ExitedAt) yield return $"Exited at {first}:";
        if (first.ReadLine() is { } code) yield return $"{first.File}:{first.Line}: {code.Trim()}";
        foreach (string[] others in names.Skip(1).Chunk(2)) yield return $"Also at {Wording.List(others)}.";
    }

    private static List<string> Program(Case test, int width)
    {
        if (test.Invocation != Invocation.Program) return [$"(the command line has {test.Name})"];
        if (test.Source == "") return ["(an empty file)"];

        // A run of equal lines, as in a deep stack, takes one row.
        var rows = new List<string>();
        string[] lines = [.. SplitLines(test.Source).Select(line => line.TrimEnd('\n'))];
        for (int first = 0, count; first < lines.Length; first += count)
        {
            count = lines.Skip(first).TakeWhile(line => line == lines[first]).Count() is > 3 and var equal ? equal : 1;
            string repeats = count > 1 ? $"  ({count} such lines)" : "";
            rows.Add($"{first + 1,4} | {Cells.KeepStart(Visible(lines[first]), width)}{repeats}");
        }

        if (rows.Count > MaxProgramRows)
        {
            rows =
            [
                .. rows[..(MaxProgramRows / 2)],
                $"     ({rows.Count - MaxProgramRows} more lines)",
                .. rows[^(MaxProgramRows / 2)..],
            ];
        }

        return test.Source.EndsWith('\n') ? rows : [.. rows, "     (no newline at the end)"];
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

    // Long runs are counted, and spaces that would not show are drawn as dots.
    private static string Visible(string line) => Printable.Escape(HiddenSpaces().Replace(
        LongRun().Replace(line, run => $"({run.Length} x '{run.Value[0]}')"),
        spaces => new string('·', spaces.Length)));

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
