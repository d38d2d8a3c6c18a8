using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Running;

/// <summary>One way to run the interpreter under test. It may be asked for several runs at once.</summary>
internal interface IRunner
{
    bool IsUnderValgrind => false;

    Task<Outcome> Run(RunRequest request, Limits limits);

    /// <summary>The places of those addresses of its runs that are in the user's own code.</summary>
    Task<Dictionary<ulong, CodePlace>> Locate(IEnumerable<ulong> addresses) =>
        Task.FromResult(new Dictionary<ulong, CodePlace>());
}

/// <summary>The interpreter under test, and the ways that it can be run.</summary>
/// <param name="Command">The full path of the file that runs and its arguments, or else its C files.</param>
/// <param name="Own">Runs it as the user would, in a new process with nothing of ours in it.</param>
/// <param name="WhyUnchecked">A note on why a run that valgrind does not see is not clean; null if it can be.</param>
internal sealed record Interpreter(IReadOnlyList<string> Command, IRunner Own, string? WhyUnchecked)
{
    /// <summary>Runs it with the harness and the sanitizers, or with the one of those that can be had.</summary>
    public IRunner? Watched { get; init; }

    /// <summary>Runs it with the harness alone, which can make an allocation fail or repair a link.</summary>
    public IRunner? Harnessed { get; init; }

    /// <summary>The thorough one is for a run in which the quick one has found a bad use of memory.</summary>
    public (IRunner Quick, IRunner Thorough)? UnderValgrind { get; init; }

    public bool HasHarness => Harnessed is not null;

    /// <summary>Null if the harness cannot see its stack.</summary>
    public ListStyle? List { get; init; }
}
