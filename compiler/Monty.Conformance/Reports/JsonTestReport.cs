using System.Text.Json;
using Monty.Conformance.Cases;
using Monty.Conformance.Running;
using Monty.Reporting;

namespace Monty.Conformance.Reports;

/// <summary>The report of <c>montyc test</c> as one JSON object.</summary>
internal static class JsonTestReport
{
    public static void Write(TestReport report, Stream stream) => JsonOutput.WriteDocument(
        stream, json => json.WriteObject(null, () =>
    {
        json.WriteStartArray("command");
        foreach (string word in report.Command) json.WriteStringValue(word);
        json.WriteEndArray();
        json.WriteNumber("seed", report.Seed);
        WriteCounts(json, report.Total);
        json.WriteObjects("features", report.Features, feature =>
        {
            json.WriteString("name", feature.Name);
            WriteCounts(json, feature);
        });
        json.WriteObjects("failures", report.Causes, cause =>
        {
            json.WriteString("kind", KindName(cause.Symptom.Kind));
            json.WriteString("summary", cause.Symptom.Sentence);
            json.WriteString(
                "program", cause.Example.Case.Invocation == Invocation.Program ? cause.Example.Case.Source : null);
            json.WriteObject("expected", () => WriteOutcome(json, cause.Example.Expected));
            json.WriteObject("actual", () => WriteOutcome(json, cause.Example.Actual));
            json.WriteObjects("cases", cause.Cases, test => WriteCase(json, test));
        });
        json.WriteObjects("skippedCases", report.Results.Where(result => result.Verdict == Verdict.Skipped), result =>
        {
            WriteCase(json, result.Case);
            json.WriteString("reason", result.Reason);
        });
    }));

    /// <summary>"WrongOutput" as "wrong-output".</summary>
    public static string KindName(Enum kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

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
