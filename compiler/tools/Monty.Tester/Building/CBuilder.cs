using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Building;

/// <summary>Finds a way to build the user's C, plainly and with sanitizers.</summary>
internal sealed class CBuilder(CSources sources, ScratchFolder folder, CancellationToken cancellation)
{
    // DWARF 4, as valgrind and addr2line may be older than the compiler. -fcommon is what gcc did before version 10.
    private static readonly string[] BuildFlags = ["-g", "-gdwarf-4", "-O0", "-U_FORTIFY_SOURCE", "-fcommon", "-w"];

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

    /// <exception cref="CannotStartException">It does not compile.</exception>
    public async Task<CBuild> Build(bool wantsSanitizers)
    {
        var recipe = new Recipe([.. sources.Files], await Harness.Build(_compiler, sources, folder));

        // The first recipe is nearly always right, so all that depends on it starts at once.
        Task<Outcome>? sanitizing = wantsSanitizers ? Sanitize(recipe, SanitizerChoices[0]) : null;
        Task<List<string>> asking = AskCourse(recipe);
        try
        {
            Recipe working = await BuildPlainly(recipe);
            List<string> notes = await asking;
            if (working.Files != recipe.Files) notes = await AskCourse(working);
            if (working.Harness is []) notes.Add("It was not watched, nor was malloc made to fail: that needs Linux.");

            bool isBuilt = sanitizing is not null && (await sanitizing).Status == 0 && working == recipe;
            (bool works, bool findsLeaks) = wantsSanitizers ? await FindSanitizers(working, isBuilt) : default;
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
            await Task.WhenAll(asking, sanitizing ?? Task.CompletedTask)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Task<List<string>> AskCourse(Recipe recipe) =>
        new CourseLine(_compiler, folder, [.. sources.Flags, .. recipe.Files]).Notes();

    private async Task<Recipe> BuildPlainly(Recipe recipe)
    {
        Outcome? toShow = null;
        for (Recipe? next = recipe; next is not null;)
        {
            Outcome built = await Compile(next, ["-o", _plain]);
            if (built.Status == 0) return next;

            // An error under an older standard says less than the first one did, unless that standard got further.
            if (toShow is null || FailedToLink(built)) toShow = built;
            next = Mend(next, built);
        }

        throw CSources.Refusal("the compiler said:", CCompiler.Lines(toShow!));
    }

    private static bool FailedToLink(Outcome built) =>
        built.Error.Contains("ld returned") || built.Error.Contains("linker command failed");

    /// <returns>The next recipe to try, or null.</returns>
    private Recipe? Mend(Recipe recipe, Outcome built)
    {
        if (!FailedToLink(built))
        {
            return CourseLine.Standards.SkipWhile(each => each != recipe.Standard).Skip(1).FirstOrDefault() is { } older
                ? recipe with { Standard = older }
                : null;
        }

        bool hasDuplicates = CCompiler.FoundDuplicates(built);
        if (hasDuplicates) sources.RefuseTwoPrograms(recipe.Files);

        string[] withOthers = [.. recipe.Files.Union(sources.OtherFiles)];
        if (!hasDuplicates && withOthers.Length > recipe.Files.Length) return recipe with { Files = withOthers };
        return recipe.Harness.Length > 0 ? recipe with { Harness = [] } : null;
    }

    private async Task<(bool Works, bool FindsLeaks)> FindSanitizers(Recipe recipe, bool isFirstBuilt)
    {
        foreach (string[] flags in SanitizerChoices)
        {
            bool isBuilt = (isFirstBuilt && flags == SanitizerChoices[0]) || (await Sanitize(recipe, flags)).Status == 0;
            if (!isBuilt) continue;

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

    private Task<Outcome> Sanitize(Recipe recipe, string[] flags) => Compile(recipe, [.. flags, "-o", _sanitized]);

    private Task<Outcome> Compile(Recipe recipe, string[] more) => _compiler.Run(
    [
        .. sources.Flags, .. CourseLine.FlagOf(recipe.Standard), .. BuildFlags,
        .. recipe.Files, .. recipe.Harness, "-lm", .. more,
    ]);

    private sealed record Recipe(string[] Files, string[] Harness)
    {
        public string Standard { get; init; } = CourseLine.Standards[0];
    }
}
