using System.Diagnostics;
using System.Security.Cryptography;

namespace Monty.Benchmarks;

/// <summary>
/// Times whole processes: our tools, and any interpreters named. Each must first print the same as
/// <c>monty</c>. They then run in turn, so that a busy machine slows all alike, and the median is shown.
/// </summary>
internal sealed class ProcessComparison(string dist, string[] interpreters)
{
    private const int Lines = 5_000_000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public int Run()
    {
        if (interpreters.FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            Console.Error.WriteLine($"There is no interpreter at {missing}.");
            return 2;
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("montyc-bench-");
        try
        {
            Compare(Path.Combine(folder.FullName, "program.m"), Path.Combine(folder.FullName, "prog.dll"));
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private void Compare(string program, string assembly)
    {
        string montyc = Path.GetFullPath("montyc", Path.GetFullPath(dist)),
        monty = Path.GetFullPath("monty", Path.GetFullPath(dist));
        string[] build = [montyc, program, "-o", assembly];
        string[][] runs =
        [
            .. interpreters.Select(path => new[] { Path.GetFullPath(path), program }),
            [monty, program],
            [montyc, "run", program],
            ["dotnet", assembly],
        ];

        Console.WriteLine(
            $"Median milliseconds, and times faster than the first column. {Lines:N0} lines a program.\n");
        Console.WriteLine(
            $"| program | {string.Join(" | ", [.. interpreters, "monty", "montyc run", "dotnet prog.dll", "build"])} |");
        Console.WriteLine(string.Concat(Enumerable.Repeat("|---", runs.Length + 2)) + "|");
        foreach (string workload in Workloads.All.Keys) Row(workload, Workloads.Generate(workload, Lines), rounds: 5);
        Row("four lines", "push 4\npush 5\nmul\npint\n"u8.ToArray(), rounds: 31);

        void Row(string name, byte[] source, int rounds)
        {
            File.WriteAllBytes(program, source);
            Time(build);
            string right = Digest([monty, program]);
            string?[] faults =
            [
                .. runs.Select(
                    command =>
                        Digest(command) is var digest && digest == right
                            ? null
                            : digest == "" ? $"over {Patience.TotalSeconds} s"
                            : "wrong"),
                null,
            ];

            string[][] commands = [.. runs, build];
            double[][] times =
            [
                .. Enumerable.Range(0, rounds)
                .Select(_ => commands.Select((command, i) => faults[i] is null ? Time(command) : 0).ToArray()),
            ];
            double[] medians =
                [.. commands.Select((_, i) => times.Select(round => round[i]).Order().ElementAt(rounds / 2))];
            IEnumerable<string> cells = medians.Select((median, i) =>
                faults[i]
                    ?? (median < 10 ? $"{median:F1}" : $"{median:F0}")
                    + (i > 0 && faults[0] is null ? $" ({medians[0] / median:G2}x)" : ""));
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }
    }

    /// <returns>A hash of the output and the status; empty if it took too long.</returns>
    private static string Digest(string[] command)
    {
        using Process process = Start(command);
        Task<byte[]> hash = Task.Run(() => SHA256.HashData(process.StandardOutput.BaseStream));
        if (process.WaitForExit(Patience)) return $"{Convert.ToHexString(hash.Result)} {process.ExitCode}";
        process.Kill(entireProcessTree: true);
        return "";
    }

    // Where there is a shell, it sends the output nowhere, so that no reader competes for a core.
    private static double Time(string[] command)
    {
        long started = Stopwatch.GetTimestamp();
        using Process process = Start(
            OperatingSystem.IsWindows() ? command : ["/bin/sh", "-c", "exec \"$@\" >/dev/null 2>&1", "sh", .. command]);
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        double elapsed = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        return process.ExitCode == 0
            ? elapsed
            : throw new InvalidOperationException($"{string.Join(' ', command)} exited with {process.ExitCode}.");
    }

    private static Process Start(string[] command)
    {
        Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        _ = process.StandardError.BaseStream.CopyToAsync(Stream.Null);
        return process;
    }
}
