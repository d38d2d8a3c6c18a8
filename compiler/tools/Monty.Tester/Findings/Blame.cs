namespace Monty.Tester.Findings;

/// <summary>Whose fault a failure is. It always has a cause: no kind of blame says "nobody's".</summary>
internal abstract record Blame(IReadOnlyList<Finding> Causes)
{
    /// <summary>The failure shows something that no earlier one did.</summary>
    internal sealed record New(Finding First, params Finding[] Others) : Blame([First, .. Others]);

    /// <summary>A fault that was found before could be behind it.</summary>
    internal sealed record Earlier(Finding Cause) : Blame([Cause]);
}
