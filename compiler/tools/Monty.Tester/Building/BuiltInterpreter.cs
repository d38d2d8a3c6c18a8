using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Running;

namespace Monty.Tester.Building;

/// <summary>An interpreter that we built from C, and so can check the memory of, and make run out of it.</summary>
internal sealed class BuiltInterpreter : IInterpreter, IDisposable
{
    private readonly CBuild _build;
    private readonly ScratchFolder _folder;
    private readonly Variant _plain;
    private readonly Variant? _sanitized;
    private int _runCount;

    private BuiltInterpreter(
        CSources sources, CBuild build, ScratchFolder folder, bool usesValgrind, CancellationToken cancellation)
    {
        (_build, _folder, Command) = (build, folder, sources.Files);
        _plain = new(new([build.Plain], usesValgrind), new(build.Plain, sources, cancellation));
        if (build.Sanitized is { } sanitized) _sanitized = new(new([sanitized]), new(sanitized, sources, cancellation));
    }

    public IReadOnlyList<string> Command { get; }

    public IReadOnlyList<string> Notes => _build.Notes;

    public bool HasSanitizers => _sanitized is not null;

    public bool CanFailAllocations => _build.Toolchain.CanWrap;

    /// <exception cref="CannotStartException">It does not compile.</exception>
    public static async Task<BuiltInterpreter> Make(CSources sources, bool usesValgrind, CancellationToken cancellation)
    {
        var folder = new ScratchFolder();
        try
        {
            CBuild build = await CBuild.Make(sources, folder, wantsSanitizers: !usesValgrind, cancellation);
            return new BuiltInterpreter(sources, build, folder, usesValgrind, cancellation);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public async Task<Outcome> Run(Case test, TimeSpan timeout, int maxBytes, CancellationToken cancellation)
    {
        Outcome outcome = await Run(unwindsSlowly: false);

        // The quick way of recording a stack loses its way inside the C library, as in getline.
        return outcome.MemoryErrors is [{ Kind: MemoryErrorKind.Leak, Place: null }, ..] && _sanitized is not null
            ? await Run(unwindsSlowly: true)
            : outcome;

        async Task<Outcome> Run(bool unwindsSlowly)
        {
            Variant variant = test.ChecksMemory ? _sanitized ?? _plain : _plain;
            string log = _folder.PathOf($"{Interlocked.Increment(ref _runCount)}.log");

            // What an interpreter leaks on its way out after malloc failed is not held against it.
            bool findsLeaks = _build.Toolchain.FindsLeaks && test.FailingAllocation == 0;
            Dictionary<string, string> variables =
                Toolchain.Options(findsLeaks, !Symbolizer.IsAvailable, unwindsSlowly);
            variables["MONTYC_LOG"] = log;
            variables["MONTYC_FAIL"] = $"{test.FailingAllocation}";

            Outcome raw = await variant.Program.RunUnread(test, variables, timeout, maxBytes, cancellation);
            Outcome read = Sanitizer.AddReports(raw with { Error = await variant.Symbolizer.Rewrite(raw.Error) });
            bool wasStopped = read.MemoryErrors is [{ Kind: MemoryErrorKind.BadAccess }, ..] && read.IsCutShort;
            return await AddLog(read with { IsCutShort = wasStopped }, log, variant.Symbolizer);
        }
    }

    public void Dispose()
    {
        _plain.Program.Dispose();
        _sanitized?.Program.Dispose();
        _folder.Dispose();
    }

    // harness.c says what is in it.
    private static async Task<Outcome> AddLog(Outcome outcome, string log, Symbolizer symbolizer)
    {
        foreach (string line in File.Exists(log) ? File.ReadAllLines(log) : [])
        {
            outcome = line.Split(' ') switch
            {
                ["count", var number] => outcome with { AllocationCount = Convert.ToInt32(number, 16) },
                ["failed", var address] =>
                    outcome with { FailedCall = await symbolizer.Find(address) ?? new($"the call at 0x{address}") },
                ["live", var address] =>
                    outcome with
                    {
                        MemoryErrors = [.. outcome.MemoryErrors, Reachable(await symbolizer.Find(address))],
                    },
                _ => outcome,
            };
        }

        return outcome;
    }

    private static MemoryError Reachable(CodePlace? place) =>
        new(MemoryErrorKind.StillReachable, "montyc", "it is still reachable at exit, but not freed", place);

    private sealed record Variant(CommandInterpreter Program, Symbolizer Symbolizer);
}
