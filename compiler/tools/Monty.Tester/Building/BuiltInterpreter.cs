using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;

namespace Monty.Tester.Building;

/// <summary>An interpreter that we built from C, and so can watch, and check the memory of.</summary>
internal sealed class BuiltInterpreter : IInterpreter, IDisposable
{
    private const int MaxQuickProgram = 8000;
    private const int MaxQuotedLines = 3;

    // A short program that takes this share of the timeout in processor time alone is most likely in a loop.
    // A sanitizer's own report takes time, so it gets a larger share.
    private const int ShareOfTimeout = 10, ShareWithSanitizers = 2;

    // SIGVTALRM, as a shell reports it.
    private const int OutOfProcessorTime = 128 + 26;

    private readonly CBuild _build;
    private readonly ScratchFolder _folder;
    private readonly ScratchFolder _logs = new(prefersMemory: true);
    private readonly Binary _plain;
    private readonly Binary? _sanitized;
    private readonly CommandInterpreter _own;
    private readonly Lazy<CommandInterpreter> _underValgrind;
    private int _runCount;

    private BuiltInterpreter(CBuild build, ScratchFolder folder, bool usesValgrind, CancellationToken cancellation)
    {
        (_build, _folder) = (build, folder);
        _plain = Start(build.Plain);
        _sanitized = build.Sanitized is null ? null : Start(build.Sanitized);
        _own = new CommandInterpreter([build.Own ?? build.Plain], prefersMemory: true);
        _underValgrind = new(() => new CommandInterpreter([build.Plain], needsValgrind: true));

        Binary Start(string program) => new(
            new CommandInterpreter([program], usesValgrind, prefersMemory: true),
            new Symbolizer(program, build.Files, cancellation),
            new ForkServer(program, Options(unwindsSlowly: false).LoggingTo));
    }

    public IReadOnlyList<string> Command => _build.Files;

    public IReadOnlyList<string> Notes => [.. _build.Notes, .. _plain.Program.Notes];

    public string? WhyUnchecked => _build.WhyUnchecked ?? (HasSanitizers ? null : _plain.Program.WhyUnchecked);

    public bool HasSanitizers => _sanitized is not null;

    public bool UsesValgrind => _plain.Program.UsesValgrind;

    public bool IsWatched => _build.HasHarness;

    public string? HowToTrackOrigins { get; private set; } =
        Valgrind.IsInstalled ? null : "Install it, and run this again.";

    public CBuild Build => _build;

    public ListStyle? List { get; private set; }

    /// <exception cref="CannotStartException">It does not compile.</exception>
    public static async Task<BuiltInterpreter> Make(CSources sources, TestPlan plan, CancellationToken cancellation)
    {
        var folder = new ScratchFolder();
        BuiltInterpreter? built = null;
        try
        {
            CBuild build = await new CBuilder(sources, folder, cancellation).Build(wantsSanitizers: !plan.UsesValgrind);
            built = new BuiltInterpreter(build, folder, plan.UsesValgrind, cancellation);
            if (plan.UsesValgrind) await built._plain.Program.LookForSanitizer(plan.Timeout, cancellation);
            await built.LearnItsDesign(sources.NodeFields, plan.Timeout, cancellation);
            return built;
        }
        catch
        {
            ((IDisposable?)built ?? folder).Dispose();
            throw;
        }
    }

    public Task<IReadOnlyDictionary<ulong, CodePlace>> Locate(IEnumerable<ulong> addresses) =>
        _plain.Symbolizer.Find(addresses);

    public async Task<Outcome> Run(RunRequest request, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        if (request.TracksOrigins) return await TrackOrigins(request, timeout, maxBytes, cancellation);
        if (request.IsUnwatched)
            return WithoutFolderOf(_own, await _own.Run(request, timeout, maxBytes, cancellation));

        // valgrind would blame the interpreter for the links that the harness reads.
        ListStyle? list = request.ChecksMemory && UsesValgrind ? null : List;
        Outcome outcome = await Run(request, list, unwindsSlowly: false, timeout, maxBytes, cancellation);

        // The quick way of recording a stack loses its way inside the C library, as in getline.
        return outcome.MemoryErrors is [{ Kind: <= MemoryErrorKind.Leak, Place: null }, ..] && HasSanitizers
            ? await Run(request, list, unwindsSlowly: true, timeout, maxBytes, cancellation)
            : outcome;
    }

    public void Dispose()
    {
        _plain.Dispose();
        _sanitized?.Dispose();
        _own.Dispose();
        if (_underValgrind.IsValueCreated) _underValgrind.Value.Dispose();
        _logs.Dispose();
        _folder.Dispose();
    }

    private SanitizerOptions Options(bool unwindsSlowly) =>
        SanitizerOptions.ForBuild(_build.FindsLeaks, symbolizes: !Symbolizer.IsAvailable, unwindsSlowly);

    private Binary BinaryFor(RunRequest request) => request.ChecksMemory ? _sanitized ?? _plain : _plain;

    private async Task<Outcome> TrackOrigins(
        RunRequest request, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        try
        {
            Outcome tracked = await _underValgrind.Value.Run(request, timeout, maxBytes, cancellation);
            return tracked with { MemoryErrors = [.. tracked.MemoryErrors.Select(AsNamedByUser)] };
        }
        catch (CannotStartException failure)
        {
            // Nobody asked for valgrind, so one that is too old for this machine costs only its account.
            IEnumerable<string> said = failure.Details.DefaultIfEmpty(failure.Message).Take(MaxQuotedLines);
            HowToTrackOrigins = $"It is installed, but does not start here:\n{string.Join('\n', said)}";
            return new("", "", -1);
        }

        MemoryError AsNamedByUser(MemoryError error) => error is { Place: { } use, Origin: { } origin }
            ? error with
            {
                Place = _plain.Symbolizer.AsNamedByUser(use),
                Origin = origin with { Place = _plain.Symbolizer.AsNamedByUser(origin.Place) },
            }
            : error;
    }

    private async Task LearnItsDesign(NodeFields? fields, TimeSpan timeout, CancellationToken cancellation)
    {
        var sample = new RunRequest(ListStyle.Sample);
        List = await ListStyle.Learn(async style =>
            (await Run(sample, style, unwindsSlowly: false, timeout, maxBytes: 4096, cancellation)).Seen);
        if (List is not null) List = List with { UpField = List.GoesDownByFirst ? fields?.Second : fields?.First };
    }

    private async Task<Outcome> Run(
        RunRequest request, ListStyle? list, bool unwindsSlowly, TimeSpan timeout, int maxBytes,
        CancellationToken cancellation)
    {
        Binary binary = BinaryFor(request);
        string log = _logs.PathOf($"{Interlocked.Increment(ref _runCount)}.log");
        bool isUnderValgrind = request.ChecksMemory && UsesValgrind;
        bool mayEndEarly = request.Program.Source.Length <= MaxQuickProgram && !isUnderValgrind && request.Repeat == 0;
        TimeSpan? processorLimit = mayEndEarly
            ? timeout / (request.ChecksMemory ? ShareWithSanitizers : ShareOfTimeout)
            : null;
        ScratchFolder.Change(() => HarnessLog.Write(log, request, list, processorLimit));

        bool canFork = _build.HasHarness && !isUnderValgrind && !unwindsSlowly && request.Repeat == 0;
        Outcome raw = await binary.Program.RunRaw(request, Options(unwindsSlowly), async process =>
            (canFork ? await binary.Server.Run([.. process.Command], log, timeout, maxBytes, cancellation) : null)
            ?? await process.With("MONTYC_LOG", log).Run(timeout, maxBytes, cancellation));
        if (raw.Status == OutOfProcessorTime) raw = new("", "", -1, Ending.TimedOut) { TimeAllowed = processorLimit };

        Outcome outcome =
            Sanitizer.AddReports(raw with { SanitizerLog = await binary.Symbolizer.Rewrite(raw.SanitizerLog) });
        outcome = WithoutFolderOf(binary.Program, outcome) with
        {
            Seen = _build.HasHarness ? HarnessLog.Read(log, list) : null,
        };

        if (outcome.Seen?.First(EventKind.FailedCall) is { Address: var call })
            outcome = outcome with { FailedCall = await Find(call) ?? new($"the call at 0x{call:x}") };
        foreach (Event held in outcome.Seen?.All(EventKind.NotFreed) ?? [])
        {
            outcome =
                outcome with { MemoryErrors = [.. outcome.MemoryErrors, Reachable(held, await Find(held.Address))] };
        }

        return outcome;

        async Task<CodePlace?> Find(ulong address) =>
            (await binary.Symbolizer.Find([address])).GetValueOrDefault(address);
    }

    // It may print its own path, which differs from build to build.
    private static Outcome WithoutFolderOf(CommandInterpreter program, Outcome outcome) =>
        Oracle.WithAlias(outcome, Path.GetDirectoryName(program.Command[0])!);

    private static MemoryError Reachable(Event held, CodePlace? place) =>
        new(MemoryErrorKind.StillReachable, "montyc", "it is still reachable at exit, but not freed", place)
        {
            IsFile = held.First == 1,
        };

    private sealed record Binary(CommandInterpreter Program, Symbolizer Symbolizer, ForkServer Server) : IDisposable
    {
        public void Dispose()
        {
            Server.Dispose();
            Program.Dispose();
        }
    }
}
