using Monty.Reporting;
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
    private const int OutOfProcessorTime = Shell.SignalBase + 26;

    private readonly CBuild _build;
    private readonly ScratchFolder _folder;
    private readonly ScratchFolder _logs = new(prefersMemory: true);
    private readonly Binary _plain;
    private readonly Binary? _sanitized;
    private readonly CommandInterpreter _own;
    private readonly CommandInterpreter? _underValgrind;
    private readonly bool _needsValgrind;
    private int _runCount;

    private BuiltInterpreter(CBuild build, ScratchFolder folder, bool needsValgrind, CancellationToken cancellation)
    {
        (_build, _folder, _needsValgrind) = (build, folder, needsValgrind);
        if (needsValgrind || Valgrind.IsInstalled) _underValgrind = new([build.Plain], needsValgrind: true);
        _plain = Start(build.Plain);
        _sanitized = build.Sanitized is null ? null : Start(build.Sanitized);
        _own = new CommandInterpreter([build.Own ?? build.Plain], prefersMemory: true);

        Binary Start(string program) => new(
            new CommandInterpreter([program], prefersMemory: true),
            new Symbolizer(program, build.Files, cancellation),
            new ForkServer(program, Options.LoggingTo));
    }

    public IReadOnlyList<string> Command => _build.Files;

    public IReadOnlyList<string> Notes => [.. _build.Notes, .. _underValgrind?.Notes ?? [Valgrind.MissingNote]];

    public string? WhyUnchecked =>
        _needsValgrind && !HasSanitizers && !CanUseValgrind ? _underValgrind!.WhyUnchecked : _build.WhyUnchecked;

    public bool HasSanitizers => _sanitized is not null;

    public bool CanUseValgrind => _underValgrind is { CanUseValgrind: true };

    public bool IsWatched => _build.HasHarness;

    public CBuild Build => _build;

    public ListStyle? List { get; private set; }

    private SanitizerOptions Options => SanitizerOptions.ForBuild(IsWatched, symbolizes: !Symbolizer.IsAvailable);

    /// <exception cref="CannotStartException">It does not compile.</exception>
    public static async Task<BuiltInterpreter> Make(CSources sources, TestPlan plan, CancellationToken cancellation)
    {
        var folder = new ScratchFolder();
        BuiltInterpreter? built = null;
        try
        {
            CBuild build = await new CBuilder(sources, folder, cancellation).Build();
            built = new BuiltInterpreter(build, folder, plan.UsesValgrind, cancellation);
            bool mayHaveOwnSanitizer = build.Compiler.Any(word => word.Contains("-fsanitize", StringComparison.Ordinal));
            if (mayHaveOwnSanitizer && built._underValgrind is { } command)
                await command.LookForSanitizer(plan.Timeout, cancellation);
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
        if (request.UsesValgrind) return await RunUnderValgrind(request, timeout, maxBytes, cancellation);
        return request.IsUnwatched
            ? WithoutFolderOf(_own, await _own.Run(request, timeout, maxBytes, cancellation))
            : await Run(request, List, timeout, maxBytes, cancellation);
    }

    public void Dispose()
    {
        _plain.Dispose();
        _sanitized?.Dispose();
        _own.Dispose();
        _underValgrind?.Dispose();
        _logs.Dispose();
        _folder.Dispose();
    }

    private async Task<Outcome> RunUnderValgrind(
        RunRequest request, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        try
        {
            Outcome outcome = await _underValgrind!.Run(request, timeout, maxBytes, cancellation);
            return outcome with { MemoryErrors = [.. outcome.MemoryErrors.Select(AsNamedByUser)] };
        }
        catch (CannotStartException failure) when (!_needsValgrind)
        {
            // Nobody asked for valgrind, so one that is too old for this machine must not stop the rest.
            string said = string.Join('\n', failure.Details.DefaultIfEmpty(failure.Message).Take(MaxQuotedLines));
            return new("", "", -1) { WhyUnchecked = $"{Valgrind.BrokenNote}\n{said}" };
        }

        CodePlace Named(CodePlace place) => _plain.Symbolizer.AsNamedByUser(place);
        MemoryError AsNamedByUser(MemoryError error) => error with
        {
            Place = error.Place is { } place ? Named(place) : null,
            Origin = error.Origin is { } origin ? origin with { Place = Named(origin.Place) } : null,
        };
    }

    private async Task LearnItsDesign(NodeFields? fields, TimeSpan timeout, CancellationToken cancellation)
    {
        var sample = new RunRequest(ListStyle.Sample);
        List = await ListStyle.Learn(
            async style => (await Run(sample, style, timeout, maxBytes: 4096, cancellation)).Seen);
        if (List is not null) List = List with { UpField = List.GoesDownByFirst ? fields?.Second : fields?.First };
    }

    private async Task<Outcome> Run(
        RunRequest request, ListStyle? list, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        Binary binary = request.ChecksMemory ? _sanitized ?? _plain : _plain;
        string log = _logs.PathOf($"{Interlocked.Increment(ref _runCount)}.log");
        bool mayEndEarly = request.Program.Source.Length <= MaxQuickProgram && request.Repeat == 0;
        TimeSpan? processorLimit = mayEndEarly
            ? timeout / (request.ChecksMemory ? ShareWithSanitizers : ShareOfTimeout)
            : null;
        ScratchFolder.Change(() => HarnessLog.Write(log, request, list, processorLimit));

        bool canFork = _build.HasHarness && request.Repeat == 0;
        Outcome raw = await binary.Program.RunRaw(request, Options, async process =>
            (canFork ? await binary.Server.Run([.. process.Command], log, timeout, maxBytes, cancellation) : null)
            ?? await process.With("MONTYC_LOG", log).Run(timeout, maxBytes, cancellation));
        if (raw.Status == OutOfProcessorTime) raw = new("", "", -1, Ending.TimedOut) { TimeAllowed = processorLimit };

        Outcome outcome =
            Sanitizer.AddReports(raw with { SanitizerLog = await binary.Symbolizer.Rewrite(raw.SanitizerLog) });
        outcome = WithoutFolderOf(binary.Program, outcome) with
        {
            Seen = _build.HasHarness ? HarnessLog.Read(log, list) : null,
        };

        if (outcome.Seen is not { } seen) return outcome;

        // Most runs have nothing to place, and addr2line takes longer than they do.
        Event? failed = seen.First(EventKind.FailedCall);
        IEnumerable<Event> toPlace = seen.Leaks.Any() ? [.. seen.Leaks, .. seen.WayOut] : seen.All(EventKind.FailedCall);
        IReadOnlyDictionary<ulong, CodePlace> places = await binary.Symbolizer.Find(toPlace.Select(each => each.Address));
        CodePlace PlaceOf(ulong call) => places.GetValueOrDefault(call) ?? new($"the call at 0x{call:x}");
        return outcome with
        {
            FailedCall = failed is { Address: var address } ? PlaceOf(address) : null,
            MemoryErrors = [.. outcome.MemoryErrors.Concat(seen.LeaksAsErrors(PlaceOf)).OrderBy(error => error.Kind)],
        };
    }

    // It may print its own path, which differs from build to build.
    private static Outcome WithoutFolderOf(CommandInterpreter program, Outcome outcome) =>
        Oracle.WithAlias(outcome, Path.GetDirectoryName(program.Command[0])!);

    private sealed record Binary(CommandInterpreter Program, Symbolizer Symbolizer, ForkServer Server) : IDisposable
    {
        public void Dispose()
        {
            Server.Dispose();
            Program.Dispose();
        }
    }
}
