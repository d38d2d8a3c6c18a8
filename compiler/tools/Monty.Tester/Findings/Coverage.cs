using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>Which functions of the interpreter ran in which trials. Without the harness, it knows of none.</summary>
internal sealed class Coverage
{
    private const string Listing = "push 1|push 22|push 333|pall";

    // When push is faulty, few cases run. These still show which functions are push's own, and which serve all lines.
    private static readonly RunRequest[] Survey = [new("pall"), new("foo"), new("", Invocation.NoFile), new(Listing)];

    private readonly Dictionary<ulong, CodePlace> _places;
    private readonly ILookup<string, Trial> _trialsOf;
    private readonly Dictionary<string, int> _opcodeCounts;
    private readonly List<Finding> _vagueFaults;

    private Coverage(List<Trial> trials, IReadOnlyList<Finding> findings, Dictionary<ulong, CodePlace> places)
    {
        (Trials, _places) = (trials, places);
        _vagueFaults = [.. findings.Where(IsVague).DistinctBy(finding => (finding.Feature, finding.IsInError))];
        _trialsOf = trials.SelectMany(FunctionsIn, (trial, function) => (trial, function))
            .ToLookup(pair => pair.function, pair => pair.trial);
        _opcodeCounts = trials
            .SelectMany(trial => trial.Calls, (trial, call) => (Function: FunctionOf(call), Row: RowAt(trial, call.Line)))
            .Where(pair => pair is { Function: not null, Row: not null })
            .Distinct().CountBy(pair => pair.Function!).ToDictionary();
        OpcodesTried = trials.SelectMany(trial => trial.Program.Lines)
            .Select(line => line.Opcode).OfType<Opcode>().Distinct().Count();
    }

    /// <summary>Those in which no allocation was made to fail.</summary>
    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>How many different opcodes the trials have: fewer under --only, or when many cases wait.</summary>
    public int OpcodesTried { get; }

    /// <summary>
    /// Whether pushes make a list that pall can walk. It counts writes, as a later crash loses the output.
    /// </summary>
    public bool PushesMakeList => Trials.Any(trial => trial.Program == Listing && WroteAllOutput(trial));

    public static async Task<Coverage> Of(IEnumerable<Trial> ofCases, IReadOnlyList<Finding> findings, Judge judge)
    {
        List<Trial> trials = [.. ofCases.Where(trial => trial.Request.FailingAllocation == 0)];
        if (judge.Interpreter.Watched is not { } watched) return new(trials, findings, places: []);

        bool mayHang = trials.Any(trial => trial.IsHung);
        foreach (RunRequest request in Survey) trials.Add((await judge.Try(request with { IsHurried = mayHang }))!);

        IEnumerable<ulong> addresses = trials.Concat(findings.Select(finding => finding.Trial))
            .SelectMany(trial => trial.Events).SelectMany(each => each.Addresses);
        return new(trials, findings, await watched.Locate(addresses));
    }

    public CodePlace? PlaceOf(ulong address) => _places.GetValueOrDefault(address);

    /// <summary>The call of exit, or the return from main. There is none if the C library exits, as in errx.</summary>
    public CodePlace? WayOutOf(Trial trial) =>
        PlaceOf(trial.Events.FirstOrDefault(each => each.Kind is EventKind.Exited or EventKind.LeftMain).Address);

    /// <summary>The function that was entered, or that made the call.</summary>
    public string? FunctionOf(Event seen) => PlaceOf(seen.Address)?.Function;

    /// <summary>The trials that entered the function of an event.</summary>
    public IEnumerable<Trial> TrialsOf(Event seen) => _trialsOf[FunctionOf(seen) ?? ""];

    /// <summary>Whether the function of an event has ever made a call of some kind itself.</summary>
    public bool EverDoes(Event seen, EventKind kind) => TrialsOf(seen).SelectMany(trial => trial.Events)
        .Any(each => each.Kind == kind && FunctionOf(each) == FunctionOf(seen));

    /// <summary>Whether the function of an event has ever called exit, or a function that calls exit.</summary>
    public bool EverExits(Event seen)
    {
        IEnumerable<Event> callees = TrialsOf(seen).SelectMany(trial => trial.Calls)
            .Where(call => PlaceOf(call.Caller)?.Function == FunctionOf(seen)).DistinctBy(call => call.Address);
        return callees.Prepend(seen).Any(function => EverDoes(function, EventKind.Exited));
    }

    /// <summary>
    /// For the lines of how many different opcodes a function has run: 1 for op_add, and all for execute.
    /// </summary>
    public int OpcodeCountOf(Event call) => _opcodeCounts.GetValueOrDefault(FunctionOf(call) ?? "");

    /// <summary>The functions of a failed run that no sound feature has been seen to use.</summary>
    public IEnumerable<string> SuspectsOf(Finding finding) =>
        IsVague(finding) ? FunctionsIn(finding.Trial).Where(function => !_trialsOf[function].Any(IsSound)) : [];

    // Two typos can be compared letter by letter. Two crashes or wrong values look alike, whatever their causes.
    private static bool IsVague(Finding finding) =>
        finding.Symptom.Aspect is Aspect.Path or Aspect.Access && finding.Symptom.Kind != SymptomKind.NotImplemented;

    private static bool WroteAllOutput(Trial trial) =>
        trial.Seen?.All(EventKind.WroteOutput).Sum(write => write.First) == trial.Expected.Output.Length;

    private static string? RowAt(Trial trial, int line) =>
        trial.Program.Lines.ElementAtOrDefault(line - 1)?.Opcode is { } opcode ? Feature.Of(opcode).Row : null;

    // A pop that is wrong on two values may be right on one. That run does not clear pop's function.
    private bool IsSound(Trial trial) =>
        !trial.IsDerailed && !trial.Has(Aspect.Access) && !_vagueFaults.Any(fault => fault.IsMetBy(trial.Program));

    private IEnumerable<string> FunctionsIn(Trial trial) => trial.Calls.Select(FunctionOf).OfType<string>().Distinct();
}
