using Monty.Tester.Running;

namespace Monty.Tester.Building;

/// <summary>
/// An interpreter built from C, in a folder of ours: plainly and, if that can be done, with sanitizers.
/// </summary>
/// <param name="Plain">For speed, and for behaviour as the user sees it.</param>
/// <param name="Sanitized">Null if there is none.</param>
/// <param name="Toolchain">What they were built with.</param>
/// <param name="Notes">What the user should know of the build.</param>
internal sealed record CBuild(string Plain, string? Sanitized, Toolchain Toolchain, IReadOnlyList<string> Notes)
{
    private const int MaxWarningsShown = 3;

    private static readonly string[] CourseFlags = ["-Wall", "-Werror", "-Wextra", "-pedantic"];

    // Version 4, as valgrind and addr2line may be older than the compiler.
    private static readonly string[] DebugFlags = ["-g", "-gdwarf-4", "-O0", "-w"];

    /// <exception cref="CannotStartException">It does not compile.</exception>
    public static async Task<CBuild> Make(
        CSources sources, ScratchFolder folder, bool wantsSanitizers, CancellationToken cancellation)
    {
        var compiler = new CCompiler(folder, cancellation);
        Toolchain toolchain = await Toolchain.Probe(compiler, folder, wantsSanitizers, cancellation);
        string[] common =
            [.. DebugFlags, .. sources.Files, .. toolchain.CanWrap ? Harness(sources, folder) : [], "-lm"];
        string plain = folder.PathOf("plain.exe"), sanitized = folder.PathOf("sanitized.exe");
        var notes = new List<string>();

        (Outcome built, Outcome? builtSanitized) = await Build();
        if (HasDuplicates(built))
        {
            if (sources.Defining("main").ToList() is { Count: > 1 } mains) throw TwoMains(mains, sources);

            common = [.. common, "-fcommon"];
            (built, builtSanitized) = await Build();
            notes.Add("It links only with -fcommon: a global is defined more than once, most likely in a header. "
                + "gcc 10 and later refuse that. Write extern there, and define it in one .c file.");
        }

        if (built.Status != 0) throw CSources.Refusal("the compiler said:", Lines(built));

        Outcome strict = await compiler.Run([.. CourseFlags, "-fsyntax-only", .. sources.Files]);
        if (strict.Status != 0) notes.Add(WarningNote(strict));

        bool isSanitized = builtSanitized?.Status == 0;
        if (wantsSanitizers && !isSanitized)
        {
            notes.Add(
                "Memory was not checked: AddressSanitizer does not work with this compiler here. Try --valgrind.");
        }
        else if (wantsSanitizers && !toolchain.FindsLeaks)
        {
            notes.Add("Leaks were not checked: LeakSanitizer does not work here. Try --valgrind.");
        }

        if (!toolchain.CanWrap) notes.Add("malloc was not made to fail: that needs a Linux linker with --wrap.");
        return new CBuild(plain, isSanitized ? sanitized : null, toolchain, notes);

        async Task<(Outcome, Outcome?)> Build()
        {
            Task<Outcome>? second = toolchain.SanitizerFlags is { } flags
                ? compiler.Run([.. flags, .. common, "-o", sanitized])
                : null;
            Task<Outcome> first = compiler.Run([.. common, "-o", plain]);

            // After an interruption, both must have ended before the folder is removed.
            await Task.WhenAll(first, second ?? first);
            return (await first, second is null ? null : await second);
        }
    }

    private static string[] Harness(CSources sources, ScratchFolder folder)
    {
        string path = folder.PathOf("harness.c");
        using var reader = new StreamReader(typeof(CBuild).Assembly.GetManifestResourceStream("harness.c")!);
        ScratchFolder.Change(() => File.WriteAllText(path, reader.ReadToEnd()));

        // A strdup of their own may deal with failure itself, so only the malloc inside it is made to fail.
        return
        [
            path,
            "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=fopen,--wrap=getline",
            sources.Defining("strdup").Any() ? "-DHAS_OWN_STRDUP" : "-Wl,--wrap=strdup",
        ];
    }

    private static bool HasDuplicates(Outcome built) =>
        built.Status != 0 && (built.Error.Contains("multiple definition") || built.Error.Contains("duplicate symbol"));

    private static CannotStartException TwoMains(List<string> mains, CSources sources) => CSources.Refusal(
        $"main is in {string.Join(" and ", mains)}",
        $"Name the files of one program, as in: montyc test {string.Join(' ', sources.Files.Except(mains.Skip(1)))}");

    private static string WarningNote(Outcome strict)
    {
        string[] warnings = [.. Lines(strict).Where(line => line.Contains("error: ")).Distinct()];
        string more = warnings.Length > MaxWarningsShown ? $"\nand {warnings.Length - MaxWarningsShown} more" : "";
        return $"The course compiles with {string.Join(' ', CourseFlags)}, and will refuse this:\n"
            + string.Join('\n', warnings.Take(MaxWarningsShown)) + more;
    }

    private static string[] Lines(Outcome outcome) =>
        (outcome.Error + outcome.Output).TrimEnd().ReplaceLineEndings("\n").Split('\n');
}
