using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Monty.Benchmarks;

switch (args)
{
    case ["processes", string dist, .. string[] interpreters]:
        return new ProcessComparison(dist, interpreters).Run();

    case ["builds", _, ..]:
        LargeBuilds.Run(args[1..]);
        return 0;

    case ["editor", string dist]:
        await EditorLatency.Run(dist);
        return 0;

    case ["score", string dist, string source, string count, string slips, string seed]:
        string[] files = File.Exists(source) ? [source]
            : Directory.Exists(source) ? [.. Directory.GetFiles(source, "*.c"), .. Directory.GetFiles(source, "*.h")]
            : [];
        using (var scorer = new Scorer(dist, [.. files.Order(StringComparer.Ordinal)]))
            return scorer.Run(int.Parse(count, null), int.Parse(slips, null), int.Parse(seed, null));

    case ["phases", .. string[] options]:
        IConfig config = DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance))
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        return BenchmarkRunner.Run<Phases>(config, options).HasCriticalValidationErrors ? 1 : 0;

    default:
        Console.Error.WriteLine(
            "usage: processes DIST [INTERPRETER...] | builds DIST... | editor DIST | phases [BENCHMARKDOTNET-OPTION...]"
            + " | score DIST FOLDER COUNT SLIPS SEED");
        return 2;
}
