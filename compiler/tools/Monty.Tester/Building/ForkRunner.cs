using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;

namespace Monty.Tester.Building;

/// <summary>Runs a build that has the harness, and gives each run what the harness and any tool saw of it.</summary>
internal sealed record ForkRunner(Symbolizer Build, RunFolders Folders, Valgrind? Valgrind = null) : IRunner
{
    private readonly ForkServer _server = ServerOf(Build.Program, Folders, Valgrind);

    /// <summary>The list that the harness should look for.</summary>
    public ListStyle? List { get; init; }

    public bool IsUnderValgrind => Valgrind is not null;

    public Task<Dictionary<ulong, CodePlace>> Locate(IEnumerable<ulong> addresses) => Build.Find(addresses);

    public async Task<Outcome> Run(RunRequest request, Limits limits)
    {
        using RunFolder run = Folders.Prepare(request);
        string log = Path.Combine(run.Path, "log"), name = Path.Combine(Oracle.FolderAlias, CBuild.ProgramName);
        ScratchFolder.Change(() => HarnessLog.Write(log, request, List));
        Outcome outcome = Oracle.WithAlias(await _server.Run([name, .. run.Arguments], log, limits), run.Path);
        outcome = IsUnderValgrind
            ? ValgrindLog.AddReports(outcome, run.Path, Build.AsNamedByUser)
            : Sanitizer.AddReports(outcome with { ToolLog = await Build.Rewrite(outcome.ToolLog) });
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

    private static ForkServer ServerOf(string program, RunFolders folders, Valgrind? valgrind)
    {
        string log = folders.Root.PathOf("sanitizer");
        Dictionary<string, string> variables = SanitizerOptions.ForBuild(!Symbolizer.IsAvailable).LoggingTo(log);
        variables[Harness.ServeVariable] = valgrind is null ? "1" : Valgrind.Name;
        return new(new([.. valgrind?.BeforeServer ?? [], program], folders.Mark) { Variables = variables }, log);
    }
}
