using System.Diagnostics;

namespace Monty.Benchmarks;

/// <summary>
/// The time and the peak memory of a large build, at each level. Given more than one folder of published tools, such as
/// those of two commits, it runs them in turn.
/// </summary>
internal static class LargeBuilds
{
    private const int Rounds = 3;

    private static readonly int[] Sizes = [500_000, 5_000_000];
    private static readonly string[] Options = ["-O1", "-O0", "-g"];
    private static readonly string[] Tools = ["native/montyc", "montyc"];

    public static void Run(string[] dists)
    {
        string[] tools = [.. from tool in Tools from dist in dists select Path.Combine(dist, tool)];
        Console.WriteLine($"Median seconds and peak megabytes, of {Rounds} builds that each follow a pause.\n");
        Figures.WriteHeader(["lines", "option", .. tools]);

        using var scratch = new ScratchFolder();
        foreach (int lines in Sizes)
        {
            File.WriteAllBytes(scratch.Program, Workloads.Generate("calculator", lines));
            foreach (string option in Options)
            {
                string[] arguments = [scratch.Program, option, "-o", scratch.Assembly];
                Figures.WriteRow([$"{lines:N0}", option, .. Compare(tools, arguments)]);
            }
        }
    }

    private static IEnumerable<string> Compare(string[] tools, string[] arguments) =>
        from round in Enumerable.Range(0, Rounds)
        from tool in tools
        group Measure(tool, arguments) by tool into costs
        let seconds = Figures.Median(costs.Select(cost => cost.Seconds))
        let megabytes = Figures.Median(costs.Select(cost => cost.Megabytes))
        select $"{seconds:F2} s, {megabytes:F0} MB";

    private static Cost Measure(string tool, string[] arguments)
    {
        Pause.Take();
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardError = true })!;
        Task<string> messages = process.StandardError.ReadToEndAsync();

        // .NET cannot tell the peak of a process that has ended, so it is read until then.
        long peak = 0;
        while (!process.WaitForExit(milliseconds: 5)) peak = Math.Max(peak, PeakBytes(process));

        return process.ExitCode == 0
            ? new Cost(Stopwatch.GetElapsedTime(started).TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException($"{tool} failed: {messages.Result}");
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private sealed record Cost(double Seconds, double Megabytes);
}
