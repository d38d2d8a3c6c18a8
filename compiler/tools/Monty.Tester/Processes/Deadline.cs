namespace Monty.Tester.Processes;

/// <summary>
/// A timeout that does not count the time for which montyc itself was stopped. It counts ticks and reads no clock:
/// a minute between Ctrl-Z and fg then costs one tick, where by the clock the interpreter would seem to have hung.
/// </summary>
internal sealed class Deadline : IDisposable
{
    private const int Ticks = 20;

    private static readonly TimeSpan ShortestTick = TimeSpan.FromMilliseconds(1);

    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenRegistration _registration;
    private readonly ITimer _timer;
    private int _ticksLeft = Ticks;

    public Deadline(TimeSpan timeout, TimeProvider time, CancellationToken cancellation)
    {
        TimeSpan tick = timeout / Ticks > ShortestTick ? timeout / Ticks : ShortestTick;
        _timer = time.CreateTimer(_ => CountTick(), state: null, dueTime: tick, period: tick);
        _registration = cancellation.Register(EndNow);
    }

    /// <summary>Completes when the time is up, or the run is cancelled.</summary>
    public Task Reached => _reached.Task;

    public void EndNow() => _reached.TrySetResult();

    public void Dispose()
    {
        _timer.Dispose();
        _registration.Dispose();
    }

    private void CountTick()
    {
        if (Interlocked.Decrement(ref _ticksLeft) == 0) EndNow();
    }
}
