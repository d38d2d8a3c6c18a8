namespace Monty.Tester.Findings;

/// <summary>Whose fault a failure is. There is no kind of blame that says "nobody's": a failure stays one.</summary>
internal abstract record Blame
{
    /// <summary>The findings that the failure is put down to.</summary>
    public abstract IReadOnlyList<Finding> Causes { get; }

    /// <summary>The failure shows something that no earlier one did.</summary>
    internal sealed record New(Finding First, params Finding[] Others) : Blame
    {
        public override IReadOnlyList<Finding> Causes => [First, .. Others];
    }

    /// <summary>A fault that was found before could be behind it.</summary>
    internal sealed record Earlier(Finding Cause) : Blame
    {
        public override IReadOnlyList<Finding> Causes => [Cause];
    }
}
