using System.Text.RegularExpressions;
using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>Builds the C of the folder <c>harness</c>, which watches an interpreter from inside.</summary>
internal static partial class Harness
{
    /// <summary>Put before a name of the user's that the harness uses too.</summary>
    public const string OwnPrefix = "montyc_own_";

    public const string ServeVariable = "MONTYC_SERVE";

    /// <summary>These make a build tell the harness of each jump, and of each return statement.</summary>
    public static readonly string[] WatchedFlags =
    [
        "-fsanitize-coverage=trace-pc",
        "-Dreturn=for (__extension__ ({ void __montyc_returns(void); __montyc_returns(); });;) return",
    ];

    private static readonly string[] Wrapped =
    [
        "malloc", "calloc", "realloc", "strdup", "free", "fopen", "getline", "fgets", "fgetc", "getc", "read",
        "strtok", "strcmp", "strncmp", "putchar", "putc", "fputc", "puts", "fputs", "write", "fwrite",
        "printf", "fprintf", "vfprintf", "dprintf", "perror", "exit", "_exit", "_Exit", "main",
    ];

    /// <returns>What to add to the compiler's arguments; nothing where the harness cannot be used.</returns>
    public static async Task<string[]> Build(CCompiler compiler, ScratchFolder folder)
    {
        var names = new HashSet<string>(Wrapped);
        foreach (string file in typeof(Harness).Assembly.GetManifestResourceNames())
        {
            using var reader = new StreamReader(typeof(Harness).Assembly.GetManifestResourceStream(file)!);
            string text = await reader.ReadToEndAsync();
            ScratchFolder.Change(() => File.WriteAllText(folder.PathOf(file), text));
            names.UnionWith(CalledName().Matches(text).Select(match => match.Value));
        }

        if (!OperatingSystem.IsLinux()) return [];

        string harness = folder.PathOf("harness.o");
        Outcome built = await compiler.Run(
            "-std=gnu99", "-O0", "-w", "-fPIC", "-fno-builtin", "-c", folder.PathOf("harness.c"), "-o", harness);

        // With --trace-symbol, the linker says which file defines each name.
        IEnumerable<string> forLinker =
            [.. Wrapped.Select(name => $"--wrap={name}"), .. names.Select(name => $"--trace-symbol={name}")];
        return built.Status == 0 ? [harness, "-finstrument-functions", $"-Wl,{string.Join(',', forLinker)}"] : [];
    }

    /// <summary>
    /// Flags that rename each global of the user's that has a name which the harness uses. Otherwise, with a variable
    /// <c>long read;</c> in the interpreter, the harness would call that variable.
    /// </summary>
    public static string[] RenamesFor(Outcome linked) =>
    [
        .. from match in Definition().Matches(linked.Error + linked.Output)
           let name = match.Groups["name"].Value
           where name != "main"
           select $"-D{name}={OwnPrefix}{name}",
    ];

    /// <summary>Whether a line from the linker only answers <c>--trace-symbol</c>.</summary>
    public static bool IsTrace(string line) => Trace().IsMatch(line);

    /// <summary>Starts a build as a server that gets no request.</summary>
    /// <returns>Null if it came as far as that. Otherwise the first line that it, or its sanitizer, printed.</returns>
    public static async Task<string?> WhyNoStart(string program, CancellationToken cancellation)
    {
        Dictionary<string, string> variables = SanitizerOptions.ForBuild().LoggingTo("stderr");
        variables[ServeVariable] = "1";
        Outcome run = Sanitizer.AddReports(await ChildProcess.RunTool([program], cancellation, variables));
        return run.Remarks.FirstOrDefault() ?? (run is { Status: 0, Output: not "" } ? null : CCompiler.Lines(run)[0]);
    }

    [GeneratedRegex(@"\b[a-z]\w*(?=\()")]
    private static partial Regex CalledName();

    // The C library's own are in a file that ends in .so, or in "libc.a(read.o)".
    [GeneratedRegex(@"\.o: (common )?definition of (?<name>[a-z]\w*)")]
    private static partial Regex Definition();

    [GeneratedRegex(@": (reference to|((common|shared|lazy) )?definition of) \w+$")]
    private static partial Regex Trace();
}
