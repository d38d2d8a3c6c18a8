using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>What a place in the C has to do with a symptom. The names are in JSON, and are released.</summary>
internal enum PlaceKind
{
    Access,
    Allocation,
    FailedCall,
    PrintedAt,
    ExitedAt,
    RanForLine,
    UnsetVariable,
}

internal sealed record Place(PlaceKind Kind, CodePlace Code);
