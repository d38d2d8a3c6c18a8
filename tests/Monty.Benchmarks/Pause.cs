namespace Monty.Benchmarks;

/// <summary>
/// Nobody runs a compiler back to back. Memory that one run has just freed is quicker to get again than memory that has
/// lain idle, which a virtual machine may even have given back to its host.
/// </summary>
internal static class Pause
{
    public const int Seconds = 3;

    public static void Take() => Thread.Sleep(TimeSpan.FromSeconds(Seconds));
}
