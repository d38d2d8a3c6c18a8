using System.Text.Json;
using Monty.Reporting;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Processes;

namespace Monty.Tester.Reports;

/// <summary>The report of <c>montyc test</c> as one JSON object.</summary>
internal static class JsonTestReport
{
    public static void Write(TestReport report, Stream stream) => JsonOutput.WriteDocument(
        stream, json => json.WriteObject(null, () =>
    {
        WriteStrings(json, "command", report.Command);
        json.WriteNumber("seed", report.Seed);
        WriteCounts(json, report.Total);
        json.WriteObjects("features", report.Groups, feature =>
        {
            json.WriteString("name", feature.Name);
            WriteCounts(json, feature);
        });
        json.WriteObjects("checklist", ChecklistRow.AllIn(report), item =>
        {
            json.WriteString("name", item.Name);
            json.WriteString("state", item.State);
            json.WriteString("waitsFor", item.WaitsFor);
        });
        json.WriteObjects("failures", report.Entries, entry =>
        {
            WriteSymptom(json, entry.Symptoms[0], Summaries.Of(entry, report));
            json.WriteObjects("symptoms", entry.Symptoms, each => WriteSymptom(json, each, Summaries.Of(each, report)));
            WriteStrings(json, "reproduce", Reproduction.Commands(entry, report));
            json.WriteObjects("cases", report.FailuresOf(entry), result => WriteCase(json, result.Case));
        });
        WriteStrings(json, "notes", report.Warning is null ? report.Notes : [report.Warning, .. report.Notes]);
        json.WriteObjects("skippedCases", report.Results.Where(result => result.Verdict == Verdict.Skipped), result =>
        {
            WriteCase(json, result.Case);
            json.WriteString("reason", result.Reason);
        });
        json.WriteObjects("files", report.UsersFiles, result =>
        {
            json.WriteString("name", result.Case.Name);
            json.WriteString("verdict", NameOf(result.Verdict));
            json.WriteString("result", result.Trial is null ? null : result.Trial.IsResultRight ? "right" : "wrong");
            MemoryCheck memory = result.Trial?.Memory ?? MemoryCheck.Unchecked($"It was not judged: {result.Reason}.");
            json.WriteString("memory", memory.Name);
            json.WriteString("whyUnchecked", memory.WhyUnchecked);
            json.WriteString("reason", result.Reason);
            WriteNumberOrNull(json, "entry", report.EntryOf(result));
        });
        WriteObjectOrNull(json, "courseLine", report.Course, course =>
        {
            json.WriteBoolean("accepts", course.Accepts);
            json.WriteBoolean("acceptsAsC89", course.AcceptsAsC89);
        });
        WriteObjectOrNull(json, "error", report.Error, error =>
        {
            json.WriteString("message", error.Message);
            WriteStrings(json, "details", error.Details);
        });
    }));

    /// <summary>These names are released: a test lists them. Most are the member's, as in "wrong-output".</summary>
    public static string KindName(SymptomKind kind) =>
        kind is SymptomKind.Misuse or SymptomKind.NeverSet or SymptomKind.Leak ? "memory" : NameOf(kind);

    private static string NameOf(Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{member}");

    private static void WriteSymptom(Utf8JsonWriter json, Evidence evidence, string summary)
    {
        Finding example = evidence.Example;
        json.WriteString("kind", KindName(example.Symptom.Kind));
        json.WriteString("summary", summary);
        WriteLocation(json, evidence.Places);
        json.WriteString("program", example.Case.Invocation == Invocation.Program ? example.Trial.Program.Source : null);
        json.WriteObject("expected", () => WriteOutcome(json, example.Trial.Expected));
        json.WriteObject("actual", () => WriteOutcome(json, example.Symptom.Actual));
    }

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> strings)
    {
        json.WriteStartArray(name);
        foreach (string each in strings) json.WriteStringValue(each);
        json.WriteEndArray();
    }

    private static void WriteLocation(Utf8JsonWriter json, IReadOnlyList<Place> places) =>
        WriteObjectOrNull(json, "location", places is [{ Code.File: not null } first, ..] ? first : null, place =>
        {
            json.WriteString("file", place.Code.File);
            json.WriteNumber("line", place.Code.Line);
            json.WriteString("function", place.Code.Function);
            json.WriteString("kind", NameOf(place.Kind));
        });

    private static void WriteCounts(Utf8JsonWriter json, Tally tally)
    {
        json.WriteNumber("passed", tally.Passed);
        json.WriteNumber("failed", tally.Failed);
        json.WriteNumber("skipped", tally.Skipped);
    }

    private static void WriteCase(Utf8JsonWriter json, Case test)
    {
        json.WriteString("feature", test.Group);
        json.WriteString("name", test.Name);
    }

    private static void WriteOutcome(Utf8JsonWriter json, Outcome outcome)
    {
        json.WriteString("stdout", outcome.Output);
        json.WriteString("stderr", outcome.Error);
        WriteNumberOrNull(json, "status", outcome.Ending == Ending.Exited ? outcome.Status : null);
    }

    private static void WriteNumberOrNull(Utf8JsonWriter json, string name, int? number)
    {
        if (number is null) json.WriteNull(name);
        else json.WriteNumber(name, number.Value);
    }

    private static void WriteObjectOrNull<T>(Utf8JsonWriter json, string name, T? value, Action<T> writeProperties)
        where T : class
    {
        if (value is null) json.WriteNull(name);
        else json.WriteObject(name, () => writeProperties(value));
    }
}
