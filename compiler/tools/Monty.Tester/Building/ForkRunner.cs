using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;

namespace Monty.Tester.Building;

/// <summary>Runs a build that has the harness, and gives each run what the harness and any tool saw of it.</summary>
internal sealed record ForkRunner(Symbolizer Symbolizer, RunFolders Folders, bool IsUnderValgrind, ForkServer Server)
    : IRunner
{
    /// <summary>The list that the harness should look for.</summary>
    public ListStyle? List { get; init; }

    public static ForkRunner Of(Symbolizer build, RunFolders folders, Valgrind? valgrind = null)
    {
        string sanitizerLog = folders.Root.PathOf("sanitizer");
        Dictionary<string, string> variables =
            SanitizerOptions.ForBuild(hasHarness: true, symbolizes: !Symbolizer.IsAvailable).LoggingTo(sanitizerLog);
        variables["MONTYC_SERVE"] = valgrind is null ? "1" : Valgrind.Name;
        var start = new ChildProcess([.. valgrind?.BeforeServer ?? [], build.Program], folders.Mark) { Variables = variables };
        return new(build, folders, valgrind is not null, new ForkServer(start, sanitizerLog));
    }

    public Task<Dictionary<ulong, CodePlace>> Locate(IEnumerable<ulong> addresses) => Symbolizer.Find(addresses);

    public async Task<Outcome> Run(RunRequest request, Limits limits)
    {
        using RunFolder run = Folders.Prepare(request);
        string log = Path.Combine(run.Path, "log"), name = Path.Combine(Oracle.FolderAlias, CBuild.ProgramName);
        ScratchFolder.Change(() => HarnessLog.Write(log, request, List));
        Outcome outcome = Oracle.WithAlias(await Server.Run([name, .. run.Arguments], log, limits), run.Path);
        outcome = IsUnderValgrind
            ? AsNamedByUser(Valgrind.AddReports(outcome, run.Path))
            : Sanitizer.AddReports(outcome with { ToolLog = await Symbolizer.Rewrite(outcome.ToolLog) });
        if (HarnessLog.Read(log, List) is not { } seen) return outcome;

        // Most runs have nothing to place, and addr2line takes longer than they do.
        IEnumerable<Event> toPlace = seen.Leaks.Concat(seen.All(EventKind.FailedCall));
        Dictionary<ulong, CodePlace> places = await Locate(toPlace.Select(each => each.Address));
        CodePlace PlaceOf(ulong call) => places.GetValueOrDefault(call) ?? new($"the call at 0x{call:x}");
        return outcome with
        {
            Seen = seen,
            FailedCall = seen.First(EventKind.FailedCall) is { Address: var address } ? PlaceOf(address) : null,
            MemoryErrors = [.. outcome.MemoryErrors.Concat(seen.LeaksAsErrors(PlaceOf)).OrderBy(error => error.Kind)],
        };
    }

    private Outcome AsNamedByUser(Outcome outcome) =>
        outcome with { MemoryErrors = [.. outcome.MemoryErrors.Select(AsNamedByUser)] };

    private MemoryError AsNamedByUser(MemoryError error) => error with
    {
        Place = error.Place is { } place ? Symbolizer.AsNamedByUser(place) : null,
        Origin = error.Origin is { } origin ? origin with { Place = Symbolizer.AsNamedByUser(origin.Place) } : null,
    };
}
