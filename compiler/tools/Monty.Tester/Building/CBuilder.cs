using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Building;

/// <summary>Finds a way to build the user's C, plainly and with sanitizers.</summary>
internal sealed class CBuilder(CSources sources, ScratchFolder folder, CancellationToken cancellation)
{
    private const string MergedGlobals = "It links only with -fcommon: a global is defined more than once, most likely "
        + "in a header. gcc 10 and later refuse that. Write extern there, and define it in one .c file. Until then, "
        + "AddressSanitizer cannot see the overflow of a global array that has no initial value.";

    // DWARF 4, as valgrind and addr2line may be older than the compiler.
    private static readonly string[] BuildFlags = ["-g", "-gdwarf-4", "-O0", "-U_FORTIFY_SOURCE"];

    // -fcommon is what gcc did before version 10. The linker then says whether the code needed it.
    private static readonly string[] MergeGlobals =
        OperatingSystem.IsLinux() ? ["-fcommon", "-Wl,--warn-common"] : ["-fcommon"];

    // Best first. Static runtimes start sooner, and at a fixed address they do not clash with a kernel's
    // randomisation. Clang takes the second row, and an old gcc the last.
    private static readonly string[][] SanitizerChoices =
    [
        ["-fsanitize=address,undefined", "-fno-pie", "-no-pie", "-static-libasan", "-static-libubsan"],
        ["-fsanitize=address,undefined", "-fno-pie", "-no-pie"],
        ["-fsanitize=address,undefined"],
        ["-fsanitize=address"],
    ];

    private readonly CCompiler _compiler = new(folder, cancellation);
    private readonly string _plain = folder.PathOf("plain.exe"), _sanitized = folder.PathOf("sanitized.exe");
    private bool _mergesGlobals;

    /// <exception cref="CannotStartException">It does not compile.</exception>
    public async Task<CBuild> Build(bool wantsSanitizers)
    {
        folder.RequireExecutable();
        var recipe = new Recipe([.. sources.Files], await Harness.Build(_compiler, sources, folder));

        // The first recipe nearly always has the right files, so the course's line is tried meanwhile.
        Task<List<string>> asking = AskCourse(recipe);
        try
        {
            Recipe working = await BuildPlainly(recipe);
            (bool works, bool findsLeaks) = wantsSanitizers ? await FindSanitizers(working) : default;

            List<string> notes = [.. sources.Notes, .. _mergesGlobals ? [MergedGlobals] : Array.Empty<string>()];
            notes.AddRange(await (working.Files == recipe.Files ? asking : AskCourse(working)));
            if (working.Dialect.IsLenient)
                notes.Add($"Your compiler refuses it as it is, so it was built with {working.Dialect}.");
            if (working.Harness is []) notes.Add("It was not watched, nor was malloc made to fail: that needs Linux.");
            if (!Symbolizer.IsAvailable)
                notes.Add("Most entries can have no place in your C: addr2line is not on the PATH. Install binutils.");
            if (wantsSanitizers && !works)
                notes.Add("Memory was not checked: AddressSanitizer does not work with this compiler. Try --valgrind.");
            if (works && !findsLeaks)
                notes.Add("Leaks were not checked: LeakSanitizer cannot run here. Try --valgrind.");

            return new CBuild(working.Files, _plain, works ? _sanitized : null, notes)
            {
                HasHarness = working.Harness.Length > 0,
                FindsLeaks = findsLeaks,
            };
        }
        finally
        {
            // The compiler must have ended before the folder is removed.
            await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Task<List<string>> AskCourse(Recipe recipe) =>
        new CourseLine(_compiler, folder, [.. sources.Flags, .. recipe.Files]).Notes();

    private async Task<Recipe> BuildPlainly(Recipe recipe)
    {
        Outcome? toShow = null;
        for (Recipe? next = recipe; next is not null;)
        {
            Outcome built = await Compile(next, [.. MergeGlobals, "-o", _plain]);
            if (built.Status == 0 && next.Dialect.IsFaithful(built))
            {
                _mergesGlobals = CCompiler.MergedGlobals(built);
                return next;
            }

            // An error under an older standard says less than the first one did, unless that standard got further.
            if (toShow is null || FailedToLink(built)) toShow = built;
            next = Mend(next, built);
        }

        throw CSources.Refusal("the compiler said:", [.. CCompiler.Lines(toShow!), .. sources.Notes]);
    }

    private static bool FailedToLink(Outcome built) =>
        built.Error.Contains("ld returned") || built.Error.Contains("linker command failed");

    /// <returns>The next recipe to try, or null.</returns>
    private Recipe? Mend(Recipe recipe, Outcome built)
    {
        if (!FailedToLink(built))
        {
            return CDialect.All.SkipWhile(each => each != recipe.Dialect).Skip(1).FirstOrDefault() is { } other
                ? recipe with { Dialect = other }
                : null;
        }

        bool hasDuplicates = CCompiler.FoundDuplicates(built);
        if (hasDuplicates) sources.RefuseTwoPrograms(recipe.Files);

        string[] withOthers = [.. recipe.Files.Union(sources.OtherFiles)];
        if (!hasDuplicates && withOthers.Length > recipe.Files.Length) return recipe with { Files = withOthers };
        return recipe.Harness.Length > 0 ? recipe with { Harness = [] } : null;
    }

    private async Task<(bool Works, bool FindsLeaks)> FindSanitizers(Recipe recipe)
    {
        foreach (string[] flags in SanitizerChoices)
        {
            if ((await Sanitize(recipe, flags)).Status != 0) continue;

            // Only the harness can make it leak on purpose.
            if (recipe.Harness.Length == 0) return (true, false);
            bool sawLeak = (await Probe(findsLeaks: true)).MemoryErrors is [{ Kind: MemoryErrorKind.Leak }, ..];
            if (sawLeak) return (true, true);
            if (await Probe(findsLeaks: false) is { Status: 0, Error: "" }) return (true, false);
        }

        return (false, false);
    }

    private async Task<Outcome> Probe(bool findsLeaks)
    {
        Dictionary<string, string> variables = new(Sanitizer.Options(findsLeaks)) { ["MONTYC_PROBE"] = "1" };
        return Sanitizer.AddReports(await ChildProcess.RunTool([_sanitized], cancellation, variables));
    }

    // AddressSanitizer guards no global that may be merged, so -fcommon is used only where the link needs it.
    private async Task<Outcome> Sanitize(Recipe recipe, string[] flags)
    {
        Outcome built =
            await Compile(recipe, [.. flags, _mergesGlobals ? "-fcommon" : "-fno-common", "-w", "-o", _sanitized]);
        if (_mergesGlobals || !CCompiler.FoundDuplicates(built)) return built;

        _mergesGlobals = true;
        return await Sanitize(recipe, flags);
    }

    private Task<Outcome> Compile(Recipe recipe, string[] more) => _compiler.Run(
    [
        .. sources.Flags, .. recipe.Dialect.Flags, .. BuildFlags,
        .. recipe.Files, .. recipe.Harness, "-lm", .. more,
    ]);

    private sealed record Recipe(string[] Files, string[] Harness)
    {
        public CDialect Dialect { get; init; } = CDialect.All[0];
    }
}
