using System.Xml.Linq;
using Monty.Runtime;
using Monty.Tester.Findings;
using Monty.Tester.Processes;

namespace Monty.Tester.Reports;

/// <summary>
/// The report of <c>montyc test</c> as JUnit XML: a suite for each group of cases, in which a failure shows its entry.
/// </summary>
internal static class JUnitTestReport
{
    private const string Name = "montyc test";
    private const int Width = 120;

    public static void Write(TestReport report, TextWriter writer)
    {
        List<XElement> failures = [.. report.Entries.Select(entry => Failure(entry, report))];
        XElement? FailureOf(CaseResult result) =>
            result.Verdict != Verdict.Failed ? null
            : result.Case.IsUsersOwn ? OfFile(result, failures[report.EntryOf(result)!.Value - 1], report)
            : failures[report.EntryOf(result)!.Value - 1];

        var properties = new XElement(
            "properties", Property("command", string.Join(' ', report.Command)), Property("seed", $"{report.Seed}"));

        // Jenkins' schema allows a count of skipped cases on a suite, but not on the root.
        IEnumerable<XElement> suites = report.Groups.Select(tally => new XElement(
            "testsuite",
            Counts(tally),
            new XAttribute("skipped", tally.Skipped),
            properties,
            tally.Results.Select(result => TestCase(result, FailureOf(result)))));
        XElement root = report.Error is { } error
            ? new("testsuites", Counts(new(Name, []), errors: 1), SuiteOf(error, properties))
            : new("testsuites", Counts(report.Total with { Name = Name }), suites);
        new XDocument(root).Save(writer);
        writer.WriteLine();
    }

    private static XAttribute[] Counts(Tally tally, int errors = 0) =>
    [
        new("name", tally.Name), new("tests", tally.Results.Count + errors),
        new("failures", tally.Failed), new("errors", errors),
    ];

    // One case, "build" or "start", that holds the compiler's words.
    private static XElement SuiteOf(CannotStartException error, XElement properties) => new(
        "testsuite",
        Counts(new(error.Verb, []), errors: 1),
        new XAttribute("skipped", 0),
        properties,
        new XElement(
            "testcase",
            new XAttribute("classname", error.Verb),
            new XAttribute("name", error.Verb),
            new XElement(
                "error", new XAttribute("message", Safe(error.Message)), string.Join('\n', error.Details.Select(Safe)))));

    private static XElement Property(string name, string value) =>
        new("property", new XAttribute("name", name), new XAttribute("value", Safe(value)));

    private static XElement TestCase(CaseResult result, XElement? failure) => new(
        "testcase",
        new XAttribute("classname", result.Case.Group),
        new XAttribute("name", Safe(result.Case.Name)),
        new XAttribute("time", Math.Round((decimal)(result.Trial?.Own.Duration.TotalSeconds ?? 0), 3)),
        failure,
        result.Reason is null ? null
        : result.Verdict == Verdict.Skipped ? new XElement("skipped", new XAttribute("message", Safe(result.Reason)))
        : new XElement("system-out", Safe(result.Reason)));

    private static XElement Failure(Entry entry, TestReport report) => new(
        "failure",
        new XAttribute("type", JsonTestReport.KindName(entry.Example.Symptom.Kind)),
        new XAttribute("message", Safe(Summaries.Of(entry, report))),
        string.Join('\n', new EntryText(report, Width).Lines(entry).Select(Safe)));

    // What the file's own run did comes first, and then its entry.
    private static XElement OfFile(CaseResult file, XElement entry, TestReport report)
    {
        string summary = Summaries.OfFile(file)!;
        string[] lines = [summary, .. new EntryText(report, Width).Table(file.Trial!.Expected, file.Trial.Own), ""];
        string text = $"{string.Join('\n', lines.Select(Safe))}\nEntry {report.EntryOf(file)}: {entry.Value}";
        return new("failure", entry.Attribute("type"), new XAttribute("message", Safe(summary)), text);
    }

    // XML cannot hold control characters, nor these two.
    private static string Safe(string text) =>
        Printable.Escape(text).Replace("\uFFFE", @"\uFFFE").Replace("\uFFFF", @"\uFFFF");
}
