namespace Monty.Benchmarks;

/// <summary>How the benchmarks sum up their rounds, and print them as Markdown.</summary>
internal static class Figures
{
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    public static void WriteHeader(string[] names)
    {
        WriteRow(names);
        Console.WriteLine(string.Concat(names.Select(_ => "|---")) + "|");
    }

    public static void WriteRow(string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
