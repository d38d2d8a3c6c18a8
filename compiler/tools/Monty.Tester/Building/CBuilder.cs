using Monty.Tester.Processes;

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

    private readonly CCompiler _compiler = new(folder, cancellation);
    private readonly string _plain = CBuild.ProgramIn(folder, "plain");
    private readonly string _sanitized = CBuild.ProgramIn(folder, "sanitized");
    private bool _mergesGlobals;
    private string _whyUnwatched = OperatingSystem.IsLinux() ? "the harness cannot be built into it" : "that needs Linux";

    /// <exception cref="CannotStartException">It does not compile.</exception>
    public async Task<CBuild> Build()
    {
        folder.RequireExecutable();
        var recipe = new Recipe([.. sources.Files], await Harness.Build(_compiler, folder));

        Task<CourseVerdict> asking = new CourseLine(_compiler, folder, sources).Ask();
        try
        {
            Recipe working = await BuildPlainly(recipe);
            bool hasCourseFiles = working.Files.ToHashSet().SetEquals(sources.CourseFiles);
            bool isAsInCourse = hasCourseFiles && !_mergesGlobals && !working.Dialect.IsLenient;
            SanitizedBuild sanitized =
                await SanitizedBuild.Find(flags => Sanitize(working, flags), () => WhyNoStart(working, _sanitized));

            List<string> notes = [.. sources.Notes, .. _mergesGlobals ? [MergedGlobals] : Array.Empty<string>()];
            CourseVerdict course = await asking;
            if (course.Note is not null) notes.Add(course.Note);
            if (course.Program is null && !hasCourseFiles && !sources.IsAllInSubfolders)
                notes.Add(CourseLine.NoteOnOtherFiles(working.Files, sources.CourseFiles));
            if (working.Dialect.IsLenient)
                notes.Add($"Your compiler refuses it as it is, so it was built with {working.Dialect}.");
            if (working.Harness is []) notes.Add($"It was not watched, nor was malloc made to fail: {_whyUnwatched}.");
            if (!sanitized.Exists) notes.Add($"The sanitizers were not used: {sanitized.Obstacle}.");
            if (!Symbolizer.IsAvailable)
                notes.Add("Most entries can have no place in your C: addr2line is not on the PATH. Install binutils.");

            return new CBuild(working.Files, _plain, sanitized.Exists ? _sanitized : null, course, notes)
            {
                Compiler =
                [
                    .. _compiler.AsTyped, .. sources.FlagsToShow, .. working.Dialect.Flags,
                    .. _mergesGlobals ? ["-fcommon"] : Array.Empty<string>(),
                ],
                SanitizerFlags = sanitized.Flags,
                Own = working.Harness is [] ? null : (isAsInCourse ? course.Program : null) ?? await BuildOwn(working),
                Links = sources.NodeFields,
            };
        }
        finally
        {
            // The compiler must have ended before the folder is removed.
            await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // Mostly the course's line has made such a build already.
    private async Task<string> BuildOwn(Recipe recipe)
    {
        string own = CBuild.ProgramIn(folder, "own");
        Outcome compiled = await Compile(recipe.WithoutHarness, ["-g0", "-fcommon", "-w", "-o", own]);
        return compiled.Status == 0 ? own : throw Refusal(compiled);
    }

    private async Task<Recipe> BuildPlainly(Recipe recipe)
    {
        Outcome? toShow = null;
        for (Recipe? next = recipe; next is not null;)
        {
            Outcome built = await Compile(next, [.. MergeGlobals, "-o", _plain]);
            if (next.Renames is [] && Harness.RenamesFor(built) is [_, ..] renames)
            {
                next = next with { Renames = renames };
            }
            else if (built.Status != 0 || !next.Dialect.IsFaithful(built))
            {
                // An error under an older standard says less than the first did, unless that standard got further.
                if (toShow is null || FailedToLink(built)) toShow = built;
                next = Mend(next, built);
            }
            else if (await WhyNoStart(next, _plain) is not null)
            {
                _whyUnwatched = "it does not start with the harness in it, as happens with -static";
                next = next.WithoutHarness;
            }
            else
            {
                _mergesGlobals = CCompiler.MergedGlobals(built);
                return next;
            }
        }

        throw Refusal(toShow!);
    }

    // Without the harness, the first case shows whether a build starts.
    private async Task<string?> WhyNoStart(Recipe recipe, string program) =>
        recipe.Harness is [] ? null : await Harness.WhyNoStart(program, cancellation);

    private CannotStartException Refusal(Outcome built)
    {
        IEnumerable<string> said = CCompiler.Lines(built).Where(line => !Harness.IsTrace(line));
        string[] limits = ResourceLimits.Obstacle is { } limit ? [$"Note that {limit}."] : [];
        return new CannotStartException("the interpreter", "the compiler said:", [.. said, .. sources.Notes, .. limits])
        {
            Verb = "build",
            IsCompileError = true,
        };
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
        if (!hasDuplicates && withOthers.Length > recipe.Files.Length)
            return recipe with { Files = withOthers, Renames = [] };
        return recipe.Harness.Length > 0 ? recipe.WithoutHarness : null;
    }

    // AddressSanitizer guards no global that may be merged, so -fcommon is used only where the link needs it.
    private async Task<Outcome> Sanitize(Recipe recipe, string[] flags)
    {
        string globals = _mergesGlobals ? "-fcommon" : "-fno-common";
        string[] watching = recipe.Harness is [] ? [] : Harness.WatchedFlags;
        Outcome built = await Compile(recipe, [.. flags, .. watching, globals, "-w", "-o", _sanitized]);
        if (_mergesGlobals || !CCompiler.FoundDuplicates(built)) return built;

        _mergesGlobals = true;
        return await Sanitize(recipe, flags);
    }

    private Task<Outcome> Compile(Recipe recipe, string[] more) => _compiler.Run(
    [
        .. sources.Flags, .. recipe.Dialect.Flags, .. BuildFlags, .. recipe.Renames,
        .. recipe.Files, .. recipe.Harness, "-lm", .. more,
    ]);

    private sealed record Recipe(string[] Files, string[] Harness)
    {
        public CDialect Dialect { get; init; } = CDialect.All[0];

        /// <summary>See <see cref="Building.Harness.RenamesFor"/>.</summary>
        public string[] Renames { get; init; } = [];

        public Recipe WithoutHarness => this with { Harness = [], Renames = [] };
    }
}
