using Xunit.Abstractions;

[assembly: TestCollectionOrderer("Monty.Tests.Support.SlowestFirst", "Monty.Tests")]

namespace Monty.Tests.Support;

/// <summary>The tests of one class run one at a time. A long class that started last would leave a core idle.</summary>
public sealed class SlowestFirst : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderByDescending(each => (IsIn(each, "Tester"), IsIn(each, "Cli")));

    private static bool IsIn(ITestCollection tests, string folder) => tests.DisplayName.Contains($".Tests.{folder}.");
}
