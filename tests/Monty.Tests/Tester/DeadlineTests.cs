using Microsoft.Extensions.Time.Testing;
using Monty.Tester.Processes;

namespace Monty.Tests.Tester;

public class DeadlineTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(2);

    [Fact]
    public void It_is_reached_at_its_timeout_and_no_sooner()
    {
        var time = new FakeTimeProvider();
        using var deadline = new Deadline(Limit, time, default);

        time.Advance(Limit - TimeSpan.FromMilliseconds(1));
        Assert.False(deadline.Reached.IsCompleted);
        time.Advance(TimeSpan.FromMilliseconds(1));
        Assert.True(deadline.Reached.IsCompleted);
    }

    [Fact]
    public void A_pause_of_any_length_does_not_reach_it()
    {
        var time = new PausedTime();
        using var deadline = new Deadline(Limit, time, default);

        time.Resume(after: TimeSpan.FromHours(1));
        Assert.False(deadline.Reached.IsCompleted);
    }

    /// <summary>As a process that was stopped finds it: the clock has jumped, and an overdue timer fires once.</summary>
    private sealed class PausedTime : FakeTimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, dueTime, Timeout.InfiniteTimeSpan);

        public void Resume(TimeSpan after) => Advance(after);
    }
}
