using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>Builds the C of the folder <c>harness</c>, which watches an interpreter from inside.</summary>
internal static class Harness
{
    private static readonly string[] Wrapped =
    [
        "malloc", "calloc", "realloc", "free", "fopen", "fgets", "fgetc", "getc", "putchar", "putc", "fputc", "puts",
        "fputs", "vfprintf", "write", "fwrite", "printf", "fprintf", "perror", "exit", "read", "main",
    ];

    // People write their own of these, with any parameters. C89 lacks the first three.
    private static readonly string[] WrappedUnlessOwn = ["strdup", "getline", "dprintf", "strtok", "strcmp", "strncmp"];

    /// <returns>What to add to the compiler's arguments; nothing where the harness cannot be used.</returns>
    public static async Task<string[]> Build(CCompiler compiler, CSources sources, ScratchFolder folder)
    {
        if (!OperatingSystem.IsLinux()) return [];

        foreach (string name in typeof(Harness).Assembly.GetManifestResourceNames())
        {
            using var reader = new StreamReader(typeof(Harness).Assembly.GetManifestResourceStream(name)!);
            ScratchFolder.Change(() => File.WriteAllText(folder.PathOf(name), reader.ReadToEnd()));
        }

        string[] own = [.. WrappedUnlessOwn.Where(name => sources.Defining(name).Any())];
        string harness = folder.PathOf("harness.o");
        Outcome built = await compiler.Run(
        [
            "-std=gnu99", "-O0", "-w", "-fPIC", "-fno-builtin", .. own.Select(name => $"-DHAS_OWN_{name}"),
            "-c", folder.PathOf("harness.c"), "-o", harness,
        ]);
        IEnumerable<string> wraps = Wrapped.Concat(WrappedUnlessOwn.Except(own)).Select(name => $"--wrap={name}");
        return built.Status == 0 ? [harness, "-finstrument-functions", $"-Wl,{string.Join(',', wraps)}"] : [];
    }
}
