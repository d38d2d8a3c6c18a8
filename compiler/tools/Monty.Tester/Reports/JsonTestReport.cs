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
        json.WriteObjects("features", report.Features, feature =>
        {
            json.WriteString("name", feature.Name);
            WriteCounts(json, feature);
        });
        json.WriteObjects("failures", report.Causes, cause =>
        {
            json.WriteString("kind", KindName(cause.Kind));
            json.WriteString("summary", Summaries.Of(cause));
            WriteLocation(json, cause);
            Case example = cause.Example.Trial.Case;
            json.WriteString("program", example.Invocation == Invocation.Program ? example.Source : null);
            json.WriteObject("expected", () => WriteOutcome(json, cause.Example.Trial.Expected));
            json.WriteObject("actual", () => WriteOutcome(json, cause.Example.Trial.Actual));
            json.WriteObjects("cases", cause.Cases, test => WriteCase(json, test));
        });
        WriteStrings(json, "notes", report.Notes);
        json.WriteObjects("skippedCases", report.Results.Where(result => result.Verdict == Verdict.Skipped), result =>
        {
            WriteCase(json, result.Case);
            json.WriteString("reason", result.Reason);
        });
    }));

    /// <summary>"WrongOutput" as "wrong-output". A leak was released as "memory".</summary>
    public static string KindName(SymptomKind kind) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName($"{(kind == SymptomKind.Leak ? SymptomKind.Memory : kind)}");

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> strings)
    {
        json.WriteStartArray(name);
        foreach (string each in strings) json.WriteStringValue(each);
        json.WriteEndArray();
    }

    private static void WriteLocation(Utf8JsonWriter json, Cause cause)
    {
        if (cause.Places is not [{ File: not null } place, ..])
        {
            json.WriteNull("location");
            return;
        }

        json.WriteObject("location", () =>
        {
            json.WriteString("file", place.File);
            json.WriteNumber("line", place.Line);
            json.WriteString("function", place.Function);
            json.WriteString("kind", JsonNamingPolicy.KebabCaseLower.ConvertName($"{cause.PlaceKind}"));
        });
    }

    private static void WriteCounts(Utf8JsonWriter json, Tally tally)
    {
        json.WriteNumber("passed", tally.Passed);
        json.WriteNumber("failed", tally.Failed);
        json.WriteNumber("skipped", tally.Skipped);
    }

    private static void WriteCase(Utf8JsonWriter json, Case test)
    {
        json.WriteString("feature", test.Feature);
        json.WriteString("name", test.Name);
    }

    private static void WriteOutcome(Utf8JsonWriter json, Outcome outcome)
    {
        json.WriteString("stdout", outcome.Output);
        json.WriteString("stderr", outcome.Error);
        if (outcome.Ending == Ending.Exited) json.WriteNumber("status", outcome.Status);
        else json.WriteNull("status");
    }
}
