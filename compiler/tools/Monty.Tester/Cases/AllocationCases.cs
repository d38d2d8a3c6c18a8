namespace Monty.Tester.Cases;

/// <summary>Small programs that are run again for each allocation they cause, with that one made to fail.</summary>
internal static class AllocationCases
{
    private const int MaxForOneProgram = 100;

    public static IEnumerable<(string Name, TestProgram Program)> Programs =>
    [
        ("two pushes", "push 1|push 2|pall"),
        ("a queue", "queue|push 1|push 2|pall"),
        ("arithmetic", "push 7|push 2|add|push 3|sub|push 4|mul|push 5|div|push 3|mod|pint"),
        ("moving and printing", "push 65|push 66|swap|rotl|rotr|pchar|pstr|pop"),
        ("an error", "push 1|swap"),
    ];

    /// <summary>The control is the same program, with no allocation failing.</summary>
    public static IEnumerable<Case> For(string name, TestProgram program, int allocations) =>
        from number in Enumerable.Range(1, Math.Min(allocations, MaxForOneProgram))
        select new Case("malloc", $"{name}, with allocation {number} failing", Feature.Malloc, program, 0, program)
        {
            FailingAllocation = number,
        };
}
