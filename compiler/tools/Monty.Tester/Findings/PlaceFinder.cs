using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>
/// Points a finding at the interpreter's C. Where a symptom shows is often not where its bug is: pall reads what pop
/// left dangling, and one function prints every error. So each kind of symptom has a way back from there.
/// </summary>
internal sealed class PlaceFinder(Coverage coverage, Finding finding, Entry entry)
{
    private const int MaxFunctions = 3;

    private Trial Trial => finding.Trial;

    private Symptom Symptom => finding.Symptom;

    /// <summary>Each symptom gets the places of its example, and then the likeliest for each other row.</summary>
    public static Entry AddPlaces(Entry entry, Coverage coverage) => new(
    [
        .. from symptom in entry.Symptoms
           let ofEachRow = symptom.Findings.DistinctBy(finding => finding.Feature.Row)
               .Select(finding => new PlaceFinder(coverage, finding, entry).Find()).ToList()
           let places = ofEachRow[0].Concat(ofEachRow.Skip(1).SelectMany(other => other.Take(1)))
           select symptom with { Places = [.. places.DistinctBy(place => place.Code.Function)] },
    ]);

    private List<Place> Find() => finding switch
    {
        { Symptom.Memory.Origin: { } origin } =>
            [new(origin.IsAllocation ? PlaceKind.Allocation : PlaceKind.UnsetVariable, origin.Place)],
        { Symptom: { Actual.FailedCall: { } call, Kind: not SymptomKind.ErrorOnOutput } } =>
            [new(PlaceKind.FailedCall, call)],
        { Link: not null } => LookIn(OwnFunctions()),
        { Symptom.Aspect: Aspect.Leak } => OfLeak(),
        { Symptom.Memory.Place: { } access } => OfAccess(access),
        { Symptom.Aspect: Aspect.LineNumber } => OfLineNumber(),
        { Symptom.IsInReporting: true } => OfReporting(),
        _ => OfCourse(),
    };

    // What pop fails to free was allocated by push, and so was what the clean-up fails to free.
    private List<Place> OfLeak()
    {
        if (Symptom.Memory!.Place is not { } allocation) return LookIn(OwnFunctions());

        bool isNode = Trial.Calls.Any(call => IsIn(call, allocation) && coverage.OpcodeCountOf(call) == 1);
        List<Event> cleanUp = [.. Trial.Calls.Where(call => call.Line > Trial.Program.Lines.Length).Reverse()];
        if (finding.Case.IsBase && isNode) return LookIn(cleanUp is [] ? Last(EventKind.Read) : cleanUp);

        bool isOwn = finding.Feature.Kind != FeatureKind.Instruction || CallsForFeature().Any(call => IsIn(call, allocation));
        return !isOwn && LookIn(OwnFunctions()) is [_, ..] own ? own : [new(PlaceKind.Allocation, allocation)];
    }

    // If pall reads a node that the pop before it has freed, the place to look is pop.
    private List<Place> OfAccess(CodePlace access)
    {
        bool cameLater = Symptom.Actual.Seen?.LastLine > finding.Line && finding.Feature.Kind == FeatureKind.Instruction;
        bool isInOwnCode = CallsForFeature().Any(call => IsIn(call, access));

        // Nothing comes before the first push. If the clean-up cannot free its one node, the clean-up is at fault.
        bool hasNoEarlierSuspect = finding.Case.IsBase && Trial.Program.Lines.Length == 1;
        return cameLater && !isInOwnCode && !hasNoEarlierSuspect && LookIn(OwnFunctions()) is [_, ..] own
            ? own
            : [new(PlaceKind.Access, access)];
    }

    // If pop's error has the wrong number and add's is right, lines are counted well, and pop passes on the wrong one.
    private List<Place> OfLineNumber()
    {
        bool isEverRight = coverage.Trials.Any(trial => trial.Program.StoppingLine is not null && IsRightIn(trial));
        return finding.Feature.Kind == FeatureKind.Instruction && isEverRight ? OfReporting() : LookIn(Last(EventKind.Read));
    }

    // A call that prints or exits is at fault if it never gets that right. Otherwise it was given the wrong words or
    // status, as die("can't pop, stack empty") is, by a function of the feature's own.
    private List<Place> OfReporting()
    {
        Event? call = CallThatShows();
        bool IsMadeIn(Trial trial) => trial.Events.Any(each => each.Address == call?.Address);
        bool isEverRight = coverage.Trials.Any(trial =>
            trial.Expected.Status == Trial.Expected.Status && IsRightIn(trial) && IsMadeIn(trial));
        if (Symptom.Kind != SymptomKind.SilentError && !isEverRight && At(call) is { } place) return [place];
        if (finding.Feature.Kind is FeatureKind.Layout or FeatureKind.Size) return LookIn(Readers());

        // One that is there only for this error, such as swap_error, or else one that prints other errors.
        List<Event> calls = CallsForFeature();
        IEnumerable<Event> neverRight = calls.Where(each => !coverage.TrialsOf(coverage.FunctionOf(each)).Any(IsRightIn));
        IEnumerable<Event> printers = Symptom.Kind == SymptomKind.SilentError ? calls.Where(PrintsErrors).Reverse() : [];
        return LookIn([.. neverRight.Take(1), .. printers.Take(1), .. OwnFunctions()]);
    }

    private List<Place> OfCourse()
    {
        if (finding.Feature == Feature.UnknownWord || Symptom.Kind == SymptomKind.NotImplemented)
            return LookIn(finding.Feature == Feature.Comment ? Readers() : [.. Last(EventKind.Compared), .. Readers()]);
        if (finding.Feature.Kind is FeatureKind.Layout or FeatureKind.Size && finding.Feature != Feature.DeepStack)
            return LookIn(Readers());

        List<Place> functions = LookIn([.. DeciderOfError(), .. OwnFunctions()]);
        return At(CallThatShows()) is { } shown && (functions is [] || functions[0].Code.Function == shown.Code.Function)
            ? [shown]
            : functions;
    }

    // The function that chose to print an error which is not due. That is not a helper which does nothing but print.
    private IEnumerable<Event> DeciderOfError()
    {
        if (Trial.Events.Where(each => each.Kind == EventKind.WroteError).ToList() is not [var error, ..]) return [];

        List<Event> before = [.. Trial.Events.TakeWhile(each => each != error)];
        string? ofOpcode = CallsForFeature().Where(call => coverage.OpcodeCountOf(call) == 1)
            .Select(coverage.FunctionOf).FirstOrDefault();
        bool IsHelper(Event call) => call.Kind == EventKind.Entered && coverage.FunctionOf(call) != ofOpcode
            && coverage.TrialsOf(coverage.FunctionOf(call)).All(trial => trial.Plain.Error != "");

        string? decider = coverage.FunctionOf(error);
        for (; before is [.., var last] && coverage.FunctionOf(last) == decider && IsHelper(last); before.RemoveAt(before.Count - 1))
            decider = coverage.PlaceOf(last.Caller)?.Function ?? decider;

        // For push, the choice is most often made in a function such as is_number, which it has just asked.
        bool hasJustAsked = finding.Feature.Row == "push" && before is [.., { Kind: EventKind.Entered } asked]
            && coverage.PlaceOf(asked.Caller)?.Function == decider && coverage.OpcodeCountOf(asked) == 1 && ofOpcode == decider;
        return [.. hasJustAsked ? before[^1..] : [], .. Trial.Calls.Where(call => coverage.FunctionOf(call) == decider).Take(1)];
    }

    // The functions that say most of the feature come first: those that other rows of the entry share and no sound
    // opcode calls, and then those that the fewest opcodes call.
    private List<Event> OwnFunctions()
    {
        List<Event> calls = CallsForFeature();
        if (finding.Feature.Row == "push")
        {
            // The last of push's functions links the node. One that lets a bad operand by comes before the allocation.
            if (finding.IsInError) calls = [.. calls.TakeWhile(call => !Allocates(call))];
            calls.Reverse();
        }

        bool IsSharedSuspect(Event call) => entry.Findings.Any(other =>
            other.Feature.Row != finding.Feature.Row && coverage.SuspectsOf(other).Contains(coverage.FunctionOf(call)));
        int fewest = calls.Select(coverage.OpcodeCountOf).DefaultIfEmpty().Min();
        List<Event> own = [.. calls.Where(IsSharedSuspect), .. calls.Where(call => coverage.OpcodeCountOf(call) == fewest)];
        return own is [] ? [.. Readers(), .. Trial.Calls.TakeLast(1)] : own;
    }

    // Those entered while the feature's line was read. For an interpreter that reads its whole file first, and so
    // seems to stay on one line, those that the control did not enter.
    private List<Event> CallsForFeature()
    {
        HashSet<ulong> inControl = [.. finding.Control?.Calls.Select(call => call.Address) ?? []];
        List<Event> calls = [.. Trial.Events.TakeWhile(each => each.Kind != EventKind.WroteError).Where(each => each.Kind == EventKind.Entered)];
        List<Event> onLine = calls.FindAll(call => call.Line == finding.Line && call.Line > 0);
        return onLine is [] ? calls.FindAll(call => !inControl.Contains(call.Address)) : onLine;
    }

    // A layout runs no code of its own. It is misread by the code that all lines run.
    private List<Event> Readers() => finding.Feature.Kind == FeatureKind.Layout || finding.Feature == Feature.ManyWords
        ? [.. Trial.Events.Where(each => each.Kind == EventKind.Split).Take(1), .. Last(EventKind.Read)]
        : Last(EventKind.Read);

    // The call that wrote the first wrong byte, or that exited.
    private Event? CallThatShows()
    {
        (Outcome expected, Outcome actual) = (Trial.Expected, Trial.Plain);
        int rightOutput = expected.Output.AsSpan().CommonPrefixLength(actual.Output);
        int rightError = Math.Min(expected.Error.AsSpan().CommonPrefixLength(actual.Error), actual.Error.Length - 1);
        Event? output = actual.Seen?.WriteOf(EventKind.WroteOutput, rightOutput);
        Event? error = actual.Seen?.WriteOf(EventKind.WroteError, rightError);
        Event? exit = actual.Seen?.First(EventKind.Exited);

        // If it goes on after its error, the exit is missing where that error was printed.
        Event? firstError = actual.Seen?.First(EventKind.WroteError);
        if (Symptom.Aspect == Aspect.Exit && firstError?.Line < actual.Seen?.LastLine) return firstError;
        return Symptom.Kind switch
        {
            SymptomKind.WrongOutput or SymptomKind.ErrorOnOutput => output,
            SymptomKind.WrongStatus or SymptomKind.LostOutput => exit,
            _ => error ?? output,
        };
    }

    private bool IsRightIn(Trial trial) => !trial.CouldExplain(Symptom);

    private bool IsIn(Event call, CodePlace place) => coverage.FunctionOf(call) == place.Function;

    private bool PrintsErrors(Event call) => Does(call, EventKind.WroteError);

    private bool Allocates(Event call) => Does(call, EventKind.Allocated) && call != CallsForFeature().Find(each => coverage.OpcodeCountOf(each) == 1) && coverage.OpcodeCountOf(call) == 1;

    private bool Does(Event call, EventKind kind) => coverage.TrialsOf(coverage.FunctionOf(call))
        .SelectMany(trial => trial.Events).Any(each => each.Kind == kind && coverage.FunctionOf(each) == coverage.FunctionOf(call));

    private List<Event> Last(EventKind kind) => [.. Trial.Events.Where(each => each.Kind == kind).TakeLast(1)];

    private Place? At(Event? call) => call is { } made && coverage.PlaceOf(made.Address) is { } code
        ? new(made.Kind == EventKind.Exited ? PlaceKind.ExitedAt : PlaceKind.PrintedAt, code)
        : null;

    private List<Place> LookIn(List<Event> calls) =>
    [
        .. calls.Select(call => coverage.PlaceOf(call.Address)).OfType<CodePlace>()
            .DistinctBy(code => code.Function).Take(MaxFunctions).Select(code => new Place(PlaceKind.RanForLine, code)),
    ];
}
