namespace Monty.Tester.Watching;

/// <summary>How an interpreter keeps its stack in the course's doubly linked list.</summary>
/// <param name="GoesDownByFirst">Whether the first of a node's two links leads away from the top.</param>
internal sealed record ListStyle(bool GoesDownByFirst)
{
    /// <summary>Plain pushes, on which the style is learnt. Whatever an interpreter does here is its design.</summary>
    public const string Sample = "push 101|push 102|push 103|pall|push 104";

    private const int SamplePallLine = 4;

    /// <summary>Whether the top node always points up to the same node, which holds no value.</summary>
    public bool HasDummy { get; init; }

    /// <summary>False if not even a push sets the upward link. That is no fault while nothing reads it.</summary>
    public bool KeepsUpLinks { get; init; } = true;

    /// <summary>What the C calls the link that points toward the top, or null if that could not be read.</summary>
    public string? UpField { get; init; }

    /// <param name="watch">Runs <see cref="Sample"/>, and looks for a list of the given style.</param>
    /// <returns>Null if there is no such list, or the file is not run line by line.</returns>
    public static async Task<ListStyle?> Learn(Func<ListStyle, Task<Observation?>> watch)
    {
        foreach (ListStyle style in new ListStyle[] { new(GoesDownByFirst: false), new(GoesDownByFirst: true) })
        {
            if (await watch(style) is not { LastLine: >= SamplePallLine } seen) return null;
            if (seen.First(EventKind.ListLost) is not null) continue;

            // A top that points up to a node of the list, such as the bottom, has a design that we cannot check.
            List<WrongLink> ofTop = [.. seen.WrongLinks.Where(link => link.Depth == 0)];
            if (ofTop.Any(link => link.Target >= 0)) return null;

            ListStyle found = style with { HasDummy = ofTop is not [] };
            Observation? checkedAsFound = found.HasDummy ? await watch(found) : seen;
            if (checkedAsFound is null || checkedAsFound.First(EventKind.ListLost) is not null) return null;

            // Any other value is a use that we do not understand, such as a line number kept in prev.
            List<WrongLink> links = [.. checkedAsFound.WrongLinks];
            bool isUnderstood = links.All(link => link is { Depth: 1, Target: WrongLink.ToNull });
            return isUnderstood ? found with { KeepsUpLinks = links is [] } : null;
        }

        return null;
    }
}
