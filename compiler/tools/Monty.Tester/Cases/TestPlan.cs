namespace Monty.Tester.Cases;

/// <summary>What a run of <c>montyc test</c> is asked to do.</summary>
internal sealed record TestPlan
{
    public const int DefaultRandomCount = 200;
    public const int DefaultTimeoutSeconds = 2;

    public Fairness Fairness { get; init; } = new();

    public int RandomCount { get; init; } = DefaultRandomCount;

    public int Seed { get; init; }

    public IReadOnlyList<Case> UserCases { get; init; } = [];

    /// <summary>Whether to leave out the built-in cases and the random programs.</summary>
    public bool HasOnlyUserCases { get; init; }

    /// <summary>Which built-in cases run. Our own tests leave out those that they do not need.</summary>
    public Func<Case, bool> Includes { get; init; } = _ => true;

    /// <summary>Whether valgrind must see every case.</summary>
    public bool UsesValgrind { get; init; }

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(DefaultTimeoutSeconds);

    /// <summary>How many cases may run at once. The report does not depend on it.</summary>
    public int Parallelism { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether CRLF may stand for LF in what is printed, as C's text mode writes it on Windows.</summary>
    public bool AllowsTextMode { get; init; } = OperatingSystem.IsWindows();
}
