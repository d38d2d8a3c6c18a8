namespace Monty.Tester.Watching;

/// <summary>How an interpreter keeps its stack in the course's doubly linked list.</summary>
/// <param name="GoesDownByPrev">Whether the top is the list's last node.</param>
internal sealed record ListStyle(bool GoesDownByPrev)
{
    /// <summary>Plain pushes, on which the style is learnt. Whatever an interpreter does here is its design.</summary>
    public const string Sample = "push 101|push 102|push 103|pall|push 104";

    private const int SamplePallLine = 4;

    /// <summary>Whether the top node points up to one that holds no value.</summary>
    public bool HasDummy { get; init; }

    /// <summary>False if not even a push sets the upward link. That is no fault while nothing reads it.</summary>
    public bool KeepsUpLinks { get; init; } = true;

    /// <param name="watch">Runs <see cref="Sample"/>, and looks for a list of the given style.</param>
    /// <returns>Null if there is no such list, or the file is not run line by line.</returns>
    public static async Task<ListStyle?> Learn(Func<ListStyle, Task<Observation?>> watch)
    {
        foreach (ListStyle style in new ListStyle[] { new(GoesDownByPrev: false), new(GoesDownByPrev: true) })
        {
            if (await watch(style) is not { LastLine: >= SamplePallLine } seen) return null;
            if (seen.First(EventKind.ListLost) is not null) continue;

            ListStyle found = style with { HasDummy = seen.WrongLinks.Any(IsToDummy) };
            List<WrongLink> links = [.. (found.HasDummy ? await watch(found) : seen)?.WrongLinks ?? []];

            // Some make the top point to the bottom, to reach that quickly.
            bool isUsedOtherwise = links.Any(link => link.Target is >= 0 or WrongLink.ToOtherBlock);
            return isUsedOtherwise ? null : found with { KeepsUpLinks = links.Count == 0 };
        }

        return null;
    }

    private static bool IsToDummy(WrongLink link) => link is { Depth: 0, Target: WrongLink.ToOtherBlock };
}
