using System.Text.Json;
using System.Text.Json.Nodes;
using Monty.Reporting;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Processes;

namespace Monty.Tester.Reports;

/// <summary>The report of <c>montyc test</c> as one JSON object.</summary>
internal static class JsonTestReport
{
    public static void Write(TestReport report, Stream stream)
    {
        Tally total = report.Total;
        JsonObject whole = Object(
            ("command", Array(report.Command)),
            ("seed", report.Seed), ("passed", total.Passed), ("failed", total.Failed), ("skipped", total.Skipped),
            ("features", Array(report.Groups, group => Object(
                ("name", group.Name), ("passed", group.Passed), ("failed", group.Failed), ("skipped", group.Skipped)))),
            ("checklist", Array(ChecklistRow.AllIn(report), row =>
                Object(("name", row.Name), ("state", row.State), ("waitsFor", row.WaitsFor)))),
            ("failures", Array(report.Entries, entry => OfEntry(entry, report))),
            ("notes", Array(report.Warning is null ? report.Notes : [report.Warning, .. report.Notes])),
            ("skippedCases", Array(report.Results.Where(result => result.Verdict == Verdict.Skipped), result =>
                Object(("feature", result.Case.Group), ("name", result.Case.Name), ("reason", result.Reason)))),
            ("files", Array(report.UsersFiles, file => OfFile(file, report))),
            ("courseLine", report.Course is not { } course ? null
                : Object(("accepts", course.Accepts), ("acceptsAsC89", course.AcceptsAsC89))),
            ("error", report.Error is not { } error ? null
                : Object(("message", error.Message), ("details", Array(error.Details)))));
        JsonOutput.WriteDocument(stream, json => whole.WriteTo(json));
    }

    /// <summary>These names are released: a test lists them. Most are the member's, as in "wrong-output".</summary>
    public static string KindName(SymptomKind kind) => kind switch
    {
        SymptomKind.Misuse or SymptomKind.NeverSet or SymptomKind.Leak or SymptomKind.LeftBehind => "memory",
        SymptomKind.CrashedAtAccess => NameOf(SymptomKind.Crashed),
        SymptomKind.AnotherError or SymptomKind.ExtraLine => NameOf(SymptomKind.WrongMessage),
        _ => NameOf(kind),
    };

    private static string NameOf(Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{member}");

    private static JsonObject OfFile(CaseResult file, TestReport report) => Object(
        ("name", file.Case.Name),
        ("verdict", NameOf(file.Verdict)),
        ("result", file.IsResultRight switch { true => "right", false => "wrong", null => (string?)null }),
        ("memory", file.Memory.Name),
        ("whyUnchecked", file.Memory.WhyUnchecked),
        ("reason", file.Reason),
        ("entry", report.EntryOf(file)),
        ("summary", Summaries.OfFile(file)),
        ("expected", file.Trial is null ? null : OfOutcome(file.Trial.Expected)),
        ("actual", file.Trial is null ? null : OfOutcome(file.Trial.Own)));

    private static JsonObject OfEntry(Entry entry, TestReport report)
    {
        JsonObject json = OfSymptom(entry.Symptoms[0], Summaries.Of(entry, report));
        json["symptoms"] = Array(entry.Symptoms, each => OfSymptom(each, Summaries.Of(each, report)));
        json["reproduce"] = Array(Reproduction.Commands(entry, report));
        json["cases"] = Array(report.FailuresOf(entry), each =>
            Object(("feature", each.Case.Group), ("name", each.Case.Name)));
        return json;
    }

    private static JsonObject OfSymptom(Evidence evidence, string summary) => Object(
        ("kind", KindName(evidence.Example.Symptom.Kind)),
        ("summary", summary),
        ("location", evidence.Places is [{ Code.File: not null } first, ..] ? OfPlace(first) : null),
        ("ran", Array(evidence.Ran?.Functions ?? [])),
        ("program", evidence.Example is { Case.Invocation: Invocation.Program } run ? run.Trial.Program.Source : null),
        ("expected", OfOutcome(evidence.Example.Trial.Expected)),
        ("actual", OfOutcome(evidence.Example.Symptom.Actual)));

    private static JsonObject OfPlace(Place place) => Object(
        ("file", place.Code.File), ("line", place.Code.Line),
        ("function", place.Code.Function), ("kind", NameOf(place.Kind)));

    private static JsonObject OfOutcome(Outcome outcome) => Object(
        ("stdout", outcome.Output), ("stderr", outcome.Error),
        ("status", outcome.Ending == Ending.Exited ? outcome.Status : null));

    private static JsonObject Object(params (string Name, JsonNode? Value)[] fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

    private static JsonArray Array(IEnumerable<string> strings) => Array(strings, text => text);

    private static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> toJson) => new([.. items.Select(toJson)]);
}
