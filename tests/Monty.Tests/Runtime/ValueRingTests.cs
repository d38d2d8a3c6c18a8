using Monty.Runtime;

namespace Monty.Tests.Runtime;

public class ValueRingTests
{
    // A capital letter adds at the top or the bottom, and a small one removes there.
    [Theory]
    [InlineData("TTT", "", "0 0 0 0")]
    [InlineData("TTT", "tTT", "1 0 2 0")]
    [InlineData("TTT", "bBB", "0 1 0 2")]
    [InlineData("TTT", "tbTB", "1 1 1 1")]
    [InlineData("TT", "tTb", "2 0 1 0")]
    [InlineData("T", "tTb", "1 0 0 0")]
    public void A_change_counts_what_left_each_end_and_what_came(string before, string edits, string expected)
    {
        var values = new ValueRing();
        Edit(values, before);
        values.TakeChange();

        Edit(values, edits);
        StackChange change = values.TakeChange();

        Assert.Equal(
            expected, $"{change.RemovedFromTop} {change.RemovedFromBottom} {change.AddedOnTop} {change.AddedAtBottom}");
    }

    private static void Edit(ValueRing values, string edits)
    {
        foreach (char edit in edits)
        {
            if (edit == 'T') values.AddTop(0);
            else if (edit == 'B') values.AddBottom(0);
            else _ = edit == 't' ? values.RemoveTop() : values.RemoveBottom();
        }
    }
}
