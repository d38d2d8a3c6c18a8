using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Judging;

/// <summary>One way in which a run differs from the right one. A run may have several.</summary>
/// <param name="Kind">What differs. For a wrong link, make a <see cref="LinkSymptom"/>.</param>
/// <param name="Actual">The run that shows it.</param>
/// <param name="Detail">
/// What tells it from others of its kind, such as a place in the C or the wrong part of a message. It names no opcode,
/// so that several opcodes can show one symptom.
/// </param>
internal record Symptom(SymptomKind Kind, Outcome Actual, string Detail = "")
{
    /// <summary>What a sanitizer or valgrind said.</summary>
    public MemoryError? Memory { get; init; }

    /// <summary>Equal for two runs that show the same. Whether a bad use of memory also crashes is chance.</summary>
    public (SymptomKind Kind, string Detail) Identity =>
        (Kind == SymptomKind.CrashedAtAccess ? SymptomKind.Misuse : Kind, Detail);

    public Aspect Aspect => SymptomTable.RowOf(Kind).Aspect;

    public Role Role => SymptomTable.RowOf(Kind).Role;

    public bool NeedsValgrind => Memory?.Finder == Valgrind.Name;

    /// <summary>Whether a smaller or a repaired program still fails in the way that this one did.</summary>
    public bool IsLike(Symptom other) => other.Aspect == Aspect;

    /// <summary>
    /// Whether the bug behind this symptom could be behind the other too. A typo in the message for "foo" could be why
    /// the message for "  foo" is wrong, though in other letters. It could not be why "  foo" crashes.
    /// </summary>
    public bool CouldCause(Symptom other) => Aspect switch
    {
        Aspect.Path => true,
        Aspect.Access => other.Role != Role.Reporting,
        _ => other.Aspect == Aspect,
    };
}

/// <summary>A wrong link that changed no result.</summary>
internal sealed record LinkSymptom(WrongLink Link, Outcome Actual) : Symptom(SymptomKind.WrongLink, Actual);
