using Monty.Tester.Memory;
using Monty.Tester.Running;

namespace Monty.Tester.Building;

/// <summary>What the compiler and this machine can do, found by building a leak and running it.</summary>
/// <param name="SanitizerFlags">Null if no sanitizer works.</param>
/// <param name="FindsLeaks">LeakSanitizer cannot run under a debugger, or in some containers.</param>
/// <param name="CanWrap">Whether the linker can put the harness before malloc.</param>
internal sealed record Toolchain(string[]? SanitizerFlags, bool FindsLeaks, bool CanWrap)
{
    private const string Leak =
        "#include <stdlib.h>\nint main(void) { int i = 9; while (--i) if (!malloc(9)) return 1; return 0; }\n";

    // Best first. Static runtimes start sooner, and at a fixed address they do not clash with a kernel's
    // randomisation. Clang takes the second row, and an old gcc the last.
    private static readonly string[][] Choices =
    [
        ["-fsanitize=address,undefined", "-fno-pie", "-no-pie", "-static-libasan", "-static-libubsan"],
        ["-fsanitize=address,undefined", "-fno-pie", "-no-pie"],
        ["-fsanitize=address,undefined"],
        ["-fsanitize=address"],
    ];

    /// <summary>A zero exit code makes LeakSanitizer leave the interpreter's own status and output alone.</summary>
    public static Dictionary<string, string> Options(
        bool findsLeaks, bool symbolizes = false, bool unwindsSlowly = false) => new()
        {
            ["ASAN_OPTIONS"] = "exitcode=0:color=never:print_legend=0:allocator_may_return_null=1"
                + $":strict_string_checks=1:detect_leaks={Flag(findsLeaks)}:symbolize={Flag(symbolizes)}"
                + $":fast_unwind_on_malloc={Flag(!unwindsSlowly)}",
            ["LSAN_OPTIONS"] = "",
            ["UBSAN_OPTIONS"] = $"print_stacktrace=1:symbolize={Flag(symbolizes)}",
        };

    public static async Task<Toolchain> Probe(
        CCompiler compiler, ScratchFolder folder, bool wantsSanitizers, CancellationToken cancellation)
    {
        string source = folder.PathOf("probe.c"), program = folder.PathOf("probe.exe");
        ScratchFolder.Change(() => File.WriteAllText(source, Leak));
        bool canWrap = OperatingSystem.IsLinux() && await Builds(["-Wl,--wrap=strdup"]);
        foreach (string[] flags in wantsSanitizers ? Choices : [])
        {
            if (!await Builds(flags)) continue;
            if ((await Run(findsLeaks: true)).MemoryErrors is [{ Kind: MemoryErrorKind.Leak }, ..])
                return new(flags, true, canWrap);
            if (await Run(findsLeaks: false) is { Status: 0, Error: "" }) return new(flags, false, canWrap);
        }

        return new(null, false, canWrap);

        async Task<bool> Builds(string[] flags) => (await compiler.Run([.. flags, source, "-o", program])).Status == 0;

        async Task<Outcome> Run(bool findsLeaks) =>
            Sanitizer.AddReports(await ChildProcess.RunTool([program], cancellation, Options(findsLeaks)));
    }

    private static int Flag(bool isOn) => isOn ? 1 : 0;
}
