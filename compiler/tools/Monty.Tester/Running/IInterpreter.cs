using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Running;

/// <summary>The interpreter under test. It may be asked to run several cases at once.</summary>
internal interface IInterpreter
{
    /// <summary>
    /// The full path of the file that runs and its arguments, or else the C files that it was built from.
    /// </summary>
    IReadOnlyList<string> Command { get; }

    /// <summary>What the user should know of how it is tested.</summary>
    IReadOnlyList<string> Notes => [];

    /// <summary>A note on why none of its runs can be called clean without valgrind, or null if one can.</summary>
    string? WhyUnchecked => CommandInterpreter.NoCheckNote;

    /// <summary>Whether it has a second build, with sanitizers.</summary>
    bool HasSanitizers => false;

    bool CanUseValgrind => false;

    /// <summary>Whether the harness is in it, which can also make an allocation fail.</summary>
    bool IsWatched => false;

    /// <summary>Null if the harness cannot see its stack.</summary>
    ListStyle? List => null;

    /// <summary>The places of those addresses of a plain run that are in the user's own code.</summary>
    Task<IReadOnlyDictionary<ulong, CodePlace>> Locate(IEnumerable<ulong> addresses) =>
        Task.FromResult<IReadOnlyDictionary<ulong, CodePlace>>(new Dictionary<ulong, CodePlace>());

    /// <param name="request">What to run.</param>
    /// <param name="timeout">When to end it.</param>
    /// <param name="maxBytes">How much it may print on each stream before it is ended.</param>
    /// <param name="cancellation">Ends it at once.</param>
    Task<Outcome> Run(RunRequest request, TimeSpan timeout, int maxBytes, CancellationToken cancellation);
}
