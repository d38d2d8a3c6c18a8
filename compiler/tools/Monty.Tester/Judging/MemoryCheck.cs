using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tester.Judging;

/// <summary>What is known of a run's use of memory. It cannot be unchecked without a reason.</summary>
internal sealed record MemoryCheck
{
    public static readonly MemoryCheck
        Clean = new("clean"),
        Faulty = new("faulty"),
        NotAsked = Unchecked("Memory was not checked: this case is about its result alone."),
        Unwatched = Unchecked("Your own build gave another result than the one with montyc's harness in it, and was "
            + "believed. Its memory, its list and its calls went unwatched.");

    private MemoryCheck(string name, string? whyUnchecked = null) => (Name, WhyUnchecked) = (name, whyUnchecked);

    /// <summary>As JSON has it.</summary>
    public string Name { get; }

    public string? WhyUnchecked { get; }

    public static MemoryCheck Unchecked(string why) => new("unchecked", why);

    /// <returns>Why a check broke down, so that its run says nothing of the interpreter; or null.</returns>
    public static MemoryCheck? Breakdown(Outcome check, Outcome plain)
    {
        if (check.Ending == Ending.TimedOut)
            return Unchecked("Memory was not checked: the run did not end in time. --timeout allows longer.");

        // A sanitizer makes each call's frame several times larger. So a recursion over 70,000 lines may overflow the
        // call stack, though it fits in the user's own build.
        if (plain.Signal is null && check.MemoryErrors.Any(error => error.What == Sanitizer.StackOverflow))
            return Unchecked("Memory was not checked: with sanitizers, the recursion is too deep for the call stack.");

        return !check.LooksLike(plain) && Sanitizer.Complaints(check) is [var complaint, ..]
            ? Unchecked($"Memory was not checked: the sanitizer said '{complaint}'")
            : null;
    }

    /// <summary>For a check that found nothing. Leaks are looked for only when a run exits.</summary>
    public static MemoryCheck WithNoFault(Outcome check) =>
        check.WhyUnchecked is { } why ? Unchecked(why)
        : check is { Ending: Ending.Exited, Signal: null, Seen: null or { HasCleanedUp: true } } ? Clean
        : Unchecked("Leaks were not checked: the run did not end with exit, or with a return from main.");
}
