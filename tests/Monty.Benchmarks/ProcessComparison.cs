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

        using var scratch = new ScratchFolder();
        Compare(scratch.Program, scratch.Assembly);
        return 0;
    }

    private void Compare(string program, string assembly)
    {
        string Tool(string name) => Path.GetFullPath(name, Path.GetFullPath(dist));
        (string Name, string[] Command)[] runs =
        [
            .. interpreters.Select(path => (path, new[] { Path.GetFullPath(path), program })),
            ("monty", [Tool("monty"), program]),
            ("native run", [Tool("native/montyc"), "run", program]),
            ("montyc run", [Tool("montyc"), "run", program]),
            ("dotnet prog.dll", ["dotnet", assembly]),
        ];
        (string Name, string[] Command)[] builds =
        [
            ("native build", [Tool("native/montyc"), program, "-o", assembly]),
            ("build", [Tool("montyc"), program, "-o", assembly]),
        ];

        Console.WriteLine("Median milliseconds, and times faster than the first column.");
        Console.WriteLine($"A large program has {Lines:N0} lines, and each run follows a pause of {Pause.Seconds} s.\n");
        Figures.WriteHeader(["program", .. runs.Concat(builds).Select(column => column.Name)]);
        Row("four lines", "push 4\npush 5\nmul\npint\n"u8.ToArray(), rounds: 51);
        Row("3,000 lines", Workloads.Generate("calculator", 3000), rounds: 51);
        foreach (string workload in Workloads.All.Keys)
            Row(workload, Workloads.Generate(workload, Lines), rounds: 5, pauses: true);

        void Row(string name, byte[] source, int rounds, bool pauses = false)
        {
            File.WriteAllBytes(program, source);
            Time(builds[0].Command);
            string right = Digest([Tool("monty"), program]);
            List<Column> columns =
            [
                .. runs.Select(run => new Column(run.Command, Fault(Digest(run.Command), right))),
                .. builds.Select(build => new Column(build.Command, null)),
            ];
            for (int round = 0; round < rounds; round++)
            {
                foreach (Column column in columns.Where(each => each.Fault is null))
                {
                    if (pauses) Pause.Take();
                    column.Times.Add(Time(column.Command));
                }
            }

            Figures.WriteRow([name, .. columns.Select(column => column.Describe(columns[0]))]);
        }
    }

    private static string? Fault(string digest, string right) =>
        digest == right ? null : digest == "" ? $"over {Patience.TotalSeconds} s" : "wrong";

    private sealed record Column(string[] Command, string? Fault)
    {
        public List<double> Times { get; } = [];

        private double Median => Figures.Median(Times);

        public string Describe(Column baseline)
        {
            if (Fault is not null) return Fault;
            string time = Median < 10 ? $"{Median:F1}" : $"{Median:F0}";
            return this == baseline || baseline.Fault is not null ? time : $"{time} ({baseline.Median / Median:G2})";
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
