using Monty.Reporting;
using Monty.Tester;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Reports;

namespace Monty.Tests.Tester;

public class TestReportSnapshots
{
    private static readonly SnapshotFolder Folder = new();

    private static readonly Lazy<Task<TestReport>> Report = new(() => new SuiteRunner(
        new PlantedFault("sub reversed", "no newline", "short buffer", "fixed array", "last line dropped", "no rotr")
            .AsInterpreter,
        new TestPlan { RandomCount = 0 }).Run());

    [Theory]
    [InlineData("findings")]
    [InlineData("terminal")]
    public async Task The_findings(string name)
    {
        TestReport report = await Report.Value;

        // Root runs one case fewer, so the command line's are left out.
        report = report with { Results = [.. report.Results.Where(each => each.Case.Group != "command line")] };

        var text = new StringWriter { NewLine = "\n" };
        var writer = new TextTestReport(report, text, width: 80, Palette.None);
        if (name == "terminal") writer.WriteForTerminal();
        else writer.WriteAll();
        await Folder.Verify(name, text.ToString());
    }

    [Fact]
    public void Every_snapshot_has_a_test() => Folder.AssertHoldsExactly(["findings", "terminal"]);
}
