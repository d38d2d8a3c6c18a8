using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Findings;

/// <summary>What a place in the C has to do with a symptom.</summary>
internal enum PlaceKind
{
    Access,
    Allocation,
    FailedCall,
    PrintedAt,
    ExitedAt,
    RanForLine,
}

internal sealed record Place(PlaceKind Kind, CodePlace Code);

/// <summary>
/// Points a finding at the interpreter's C. Where a symptom shows is often shared code that is not at fault, such as a
/// function that prints any error. So that place comes first only if it belongs to the feature.
/// </summary>
internal sealed class PlaceFinder(IReadOnlyList<Trial> trials)
{
    private const int MaxFunctions = 3;

    // For each function, how many different opcodes it runs for. The fewer, the more it says of one.
    private readonly Dictionary<ulong, int> _spreads = trials
        .SelectMany(trial => Entered(trial).Select(call => (call.Address, ItemAt(trial, call.Line))))
        .Distinct().CountBy(pair => pair.Address).ToDictionary();

    /// <summary>The places of the example, and then the likeliest for each other feature.</summary>
    public async Task<Evidence> AddPlaces(Evidence evidence)
    {
        List<Place> places = await PlacesOf(evidence.Example);
        foreach (Finding other in evidence.Findings.DistinctBy(finding => finding.Feature.Row).Skip(1))
            places.AddRange((await PlacesOf(other)).Take(1));
        return evidence with { Places = [.. places.DistinctBy(place => place.Code)] };
    }

    private static IEnumerable<Event> Entered(Trial? trial) => trial?.Plain.Seen?.All(EventKind.Entered) ?? [];

    // What runs after an error is printed only cleans up.
    private static IEnumerable<Event> UpToError(Trial trial) =>
        (trial.Plain.Seen?.Events ?? []).TakeWhile(each => each.Kind != EventKind.WroteError)
            .Where(each => each.Kind == EventKind.Entered);

    // An interpreter that reads its file in one piece seems to stay on the first line.
    private static string? ItemAt(Trial trial, int line) =>
        trial.Plain.Seen?.LastLine > 1 && trial.Program.Lines.ElementAtOrDefault(line - 1)?.Opcode is { } opcode
            ? Feature.Of(opcode).Row
            : null;

    // The call that wrote the first wrong byte, or that exited.
    private static Event? CallOf(Finding finding)
    {
        (Outcome expected, Outcome actual) = (finding.Trial.Expected, finding.Symptom.Actual);
        int rightOutput = expected.Output.AsSpan().CommonPrefixLength(actual.Output);
        Event? wrongOutput = actual.Seen?.WriteOf(EventKind.WroteOutput, rightOutput);
        int rightError = Math.Min(expected.Error.AsSpan().CommonPrefixLength(actual.Error), actual.Error.Length - 1);
        return finding.Symptom.Kind switch
        {
            WrongOutput or ErrorOnOutput => wrongOutput,
            WrongStatus or SilentError or LostOutput => actual.Seen?.First(EventKind.Exited),
            FalseError or OutputOnError or WrongLineNumber or WrongMessage or KeptRunning or NotImplemented =>
                actual.Seen?.WriteOf(EventKind.WroteError, rightError) ?? wrongOutput,
            _ => null,
        };
    }

    private async Task<List<Place>> PlacesOf(Finding finding)
    {
        Symptom symptom = finding.Symptom;
        Event? call = CallOf(finding);
        Place? shown =
            symptom.Actual.FailedCall is { } failed && symptom.Kind != ErrorOnOutput ? new(PlaceKind.FailedCall, failed)
            : symptom is { Kind: Leak, Memory.Place: { } made } ? new(PlaceKind.Allocation, made)
            : symptom.Memory?.Place is { } used ? new(PlaceKind.Access, used)
            : await At(symptom.Actual, call, call?.Kind == EventKind.Exited ? PlaceKind.ExitedAt : PlaceKind.PrintedAt);

        List<Place> ran = [];
        foreach (Event each in CodeOf(finding).Take(MaxFunctions))
            ran.AddRange(await At(finding.Trial.Plain, each, PlaceKind.RanForLine) is { } place ? [place] : []);
        if (shown is null || finding.Link is not null) return ran;

        bool belongs = symptom.Memory is null
            ? ran.FirstOrDefault()?.Code.Function == shown.Code.Function || IsAlwaysWrong(finding, call)
            : await IsOwnMemory(finding, shown.Code);
        bool hasNoOther = ran is [] || finding.Trial.Program.Lines is [];
        return belongs || hasNoOther || shown.Kind == PlaceKind.FailedCall ? [shown] : ran;
    }

    private static async Task<Place?> At(Outcome run, Event? seen, PlaceKind kind) =>
        seen is { } each && await run.Seen!.Find(each.Address) is { } code ? new(kind, code) : null;

    // Whether no run makes the call without the symptom. That blames the call only where it is the wording or the
    // status that is wrong: whether to fail, and on which line, is decided elsewhere.
    private bool IsAlwaysWrong(Finding finding, Event? call)
    {
        bool isDecidedElsewhere =
            finding.Feature.IsLayout || finding.Symptom is { Derails: true } or { Kind: WrongLineNumber };
        IEnumerable<Event> inRightRuns = trials
            .Where(trial => !trial.Shows(finding.Symptom) && !trial.IsDerailed && trial.Request.FailingAllocation == 0)
            .Where(trial => trial.Expected.Status == finding.Trial.Expected.Status)
            .SelectMany(trial => trial.Plain.Seen?.Events ?? []);
        return !isDecidedElsewhere && !inRightRuns.Any(each => each.Address == call?.Address);
    }

    // What pop loses was allocated by push, and what it leaves dangling is read by pall. Before push there is nothing.
    private async Task<bool> IsOwnMemory(Finding finding, CodePlace place)
    {
        bool isOnItsLine = finding.Symptom.Actual.Seen?.LastLine == finding.Line && finding.Symptom.Kind != Leak;
        if (isOnItsLine || finding.Feature.Describe is not null || finding.Feature.Row == "push") return true;

        foreach (Event entry in FunctionsOf(finding, Entered(finding.Trial)))
        {
            if ((await finding.Trial.Plain.Seen!.Find(entry.Address))?.Function == place.Function) return true;
        }

        return false;
    }

    // A layout, or a word that is not known, runs no code of its own. It is misread by the code that all lines run.
    private IEnumerable<Event> CodeOf(Finding finding)
    {
        Event[] Last(EventKind kind) => [.. finding.Trial.Plain.Seen?.All(kind).TakeLast(1) ?? []];
        Event[] First(EventKind kind) => [.. finding.Trial.Plain.Seen?.All(kind).Take(1) ?? []];

        (Feature feature, SymptomKind kind) = (finding.Feature, finding.Symptom.Kind);
        Event[] shared =
            kind == WrongLineNumber || feature == Feature.LongLine ? First(EventKind.Read)
            : kind == NotImplemented || feature == Feature.UnknownWord ? Last(EventKind.Compared)
            : feature.IsLayout ? [.. First(EventKind.Split), .. First(EventKind.Read)]
            : [];
        if (shared is not []) return shared;

        // Those that run for most opcodes are named only if there is no other.
        List<Event> functions = FunctionsOf(finding, UpToError(finding.Trial));
        int most = Math.Max(Opcode.All.Count / 2, functions.Select(Spread).DefaultIfEmpty().Min());
        return functions is [] ? First(EventKind.Entered) : functions.Where(function => Spread(function) <= most);
    }

    // What ran for the feature's line, or ran and did not in the control. The most telling comes first.
    private List<Event> FunctionsOf(Finding finding, IEnumerable<Event> entered)
    {
        HashSet<ulong> inControl = [.. Entered(finding.Control).Select(call => call.Address)];
        bool IsNew(Event call) => inControl.Count > 0 && !inControl.Contains(call.Address);

        // The last to be entered before an error is most often the one that only prints it.
        Event? printer = finding.Trial.Plain.Error == "" ? null : entered.LastOrDefault();
        return
        [
            .. entered.Where(call => call.Line == finding.Line || IsNew(call))
                .OrderBy(call => (Spread(call), call == printer, call.Line != finding.Line, !IsNew(call)))
                .DistinctBy(call => call.Address),
        ];
    }

    private int Spread(Event call) => _spreads.GetValueOrDefault(call.Address);
}
