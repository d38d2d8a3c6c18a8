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
        Console.WriteLine($"Median seconds and peak megabytes, of {Rounds} builds.\n");
        Console.WriteLine($"| lines | option | {string.Join(" | ", tools)} |");
        Console.WriteLine(string.Concat(Enumerable.Repeat("|---", tools.Length + 2)) + "|");

        DirectoryInfo folder = Directory.CreateTempSubdirectory("montyc-bench-");
        try
        {
            string program = Path.Combine(folder.FullName, "program.m");
            string assembly = Path.Combine(folder.FullName, "prog.dll");
            foreach (int lines in Sizes)
            {
                File.WriteAllBytes(program, Workloads.Generate("calculator", lines));
                foreach (string option in Options)
                    Console.WriteLine($"| {lines:N0} | {option} | {Compare(tools, [program, option, "-o", assembly])} |");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Compare(string[] tools, string[] arguments)
    {
        ILookup<string, Cost> costs = Enumerable.Repeat(tools, Rounds).SelectMany(round => round)
            .ToLookup(tool => tool, tool => Measure(tool, arguments));
        return string.Join(" | ", costs.Select(each =>
            $"{Median(each.Select(cost => cost.Seconds)):F2} s, {Median(each.Select(cost => cost.Megabytes)):F0} MB"));
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private static Cost Measure(string tool, string[] arguments)
    {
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
