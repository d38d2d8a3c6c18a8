using Monty.Compiler.Syntax;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Judging;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>
/// Points a finding at the interpreter's C. Where a symptom shows is often not where its bug is: pall reads what pop
/// left dangling, and one function prints every error. So each kind of symptom has its own way back from there.
/// </summary>
internal sealed class PlaceFinder(Coverage coverage, Finding finding, Entry entry)
{
    private const int MaxFunctions = 3;

    private readonly CallTrace _trace = new(coverage, finding);
    private readonly Symptom _symptom = finding.Symptom;

    private bool IsOfInstruction => finding.Feature.Kind == FeatureKind.Instruction;

    // If pushes alone fail, though pall can walk their list, the bug is in the code that frees it at the end.
    private bool IsInCleanUp => finding.Case.IsBase && _trace.IsOnPush && coverage.PushesMakeList;

    /// <summary>Each symptom gets the places of its example, and then the likeliest for each other row.</summary>
    public static Entry AddPlaces(Entry entry, Coverage coverage)
    {
        List<Place> PlacesOf(Finding finding) => new PlaceFinder(coverage, finding, entry).Find();

        Evidence WithPlaces(Evidence symptom)
        {
            IEnumerable<Finding> otherRows = symptom.Findings.DistinctBy(finding => finding.Feature.Row).Skip(1);
            List<Place> places = [.. PlacesOf(symptom.Example), .. otherRows.SelectMany(each => PlacesOf(each).Take(1))];
            bool isGuess = places is [{ Kind: PlaceKind.RanForLine }, ..];
            LineRun? ran = isGuess ? new CallTrace(coverage, symptom.Example).Ran() : null;
            return symptom with { Places = [.. places.DistinctBy(place => place.Code)], Ran = ran };
        }

        return new([.. entry.Symptoms.Select(WithPlaces)]);
    }

    private List<Place> Find() => finding switch
    {
        { Symptom.Memory.Origin: { } origin } =>
            [new(origin.IsAllocation ? PlaceKind.Allocation : PlaceKind.UnsetVariable, origin.Place)],
        { Symptom.Kind: SymptomKind.LeftBehind } when coverage.WayOutOf(finding.Trial) is { } exit =>
            [new(PlaceKind.ExitedAt, exit)],
        { Symptom: { Actual.FailedCall: { } call, Kind: not SymptomKind.ErrorOnOutput } } => [OfFailedAllocation(call)],
        { Link: not null } => LookIn(OwnFunctions()),
        { Symptom: { Aspect: Aspect.Leak, Memory.Place: { } allocation } } => OfLeak(allocation),
        { Symptom.Memory.Place: { } access } => OfAccess(access),
        { Symptom.Aspect: Aspect.LineNumber } => LookIn(_trace.Reader),
        { Symptom.Role: Role.Reporting } => OfReporting(),
        _ => OfWrongPath(),
    };

    // A missing test for NULL is mended at the malloc, but "Error: mallo failed" is mended where it is printed.
    private Place OfFailedAllocation(CodePlace allocation)
    {
        bool stopsWithOtherWords =
            _symptom is { Kind: SymptomKind.MallocFailure, Memory: null, Actual: { Status: 1, Error: not "" } };
        return stopsWithOtherWords && CallThatIsNeverRight() is { } call ? call : new(PlaceKind.FailedCall, allocation);
    }

    // A node that pop fails to free was allocated by push. So was one that the clean-up fails to free.
    private List<Place> OfLeak(CodePlace allocation)
    {
        bool isNode = _trace.OfOpcodeAlone.Any(call => IsIn(call, allocation));
        if (IsInCleanUp && isNode) return LookIn([.. _trace.CleanUp, .. _trace.Reader]);

        // A push that drops the list below its node is at fault where it links, and not where it allocates.
        bool isOfOpcodes = IsOfInstruction || finding.Feature.Kind == FeatureKind.Mixture;
        bool isLostWhereMade = !isOfOpcodes || _symptom.Memory!.Thing is not (Thing.Nodes or Thing.SomeBlock)
            || (_trace.ForFeature.Any(call => IsIn(call, allocation)) && !(finding.Case.IsBase && isNode));
        return !isLostWhereMade && LookIn(OwnFunctions()) is [_, ..] own ? own : [new(PlaceKind.Allocation, allocation)];
    }

    // If pall reads a node that the line before has freed, the place to look is the function that freed it.
    private List<Place> OfAccess(CodePlace access)
    {
        if (HelperThatDidNotExit(access) is { } helper) return LookIn([helper]);

        bool cameAfterItsLine = IsOfInstruction && finding.Trial.Seen?.LastLine > finding.Line;
        bool isOnlyTheVictim = cameAfterItsLine && !IsInCleanUp && !_trace.ForFeature.Any(call => IsIn(call, access));
        List<Event> freer = _trace.ForFeature.FindAll(call => IsIn(call, _symptom.Memory!.FreedAt));
        return isOnlyTheVictim && LookIn([.. freer, .. OwnFunctions()]) is [_, ..] own
            ? own
            : [new(PlaceKind.Access, access)];
    }

    // op_swap calls die for a short stack, and then crashes on that stack: die has printed, but has not exited.
    private Event? HelperThatDidNotExit(CodePlace access)
    {
        bool cameAfterError = finding.Trial.Seen?.First(EventKind.WroteError) is not null;
        if (!cameAfterError || _trace.DeciderOfError() is not [.., var decider] || !IsIn(decider, access)) return null;

        // If op_add calls the same helper and then exits by itself, the missing exit is op_swap's.
        Event printer = _trace.CallersOfEnd()[0];
        bool leavesExitToCallers = HasEndedRightly(printer) && !coverage.EverExits(printer);
        return printer == decider || leavesExitToCallers ? null : printer;
    }

    // A call that prints or exits is at fault if it never gets that right. Otherwise it was handed the wrong words or
    // status, as die is by a pop that calls die("can't pop, stack empty").
    private Place? CallThatIsNeverRight()
    {
        Event? call = _trace.CallThatShows();
        bool isEverRight = coverage.Trials.Where(EndsRightly)
            .Any(trial => trial.Events.Any(each => each.Address == call?.Address));
        return isEverRight ? null : At(call);
    }

    private List<Place> OfReporting()
    {
        if (CallThatIsNeverRight() is { } place) return [place];
        if (finding.Feature.Kind is FeatureKind.Layout or FeatureKind.Size) return LookIn(ReadingCode());

        // The slip is in the innermost function on the way out that has never given an error rightly, such as
        // swap_error.
        List<Event> calls = _trace.ForFeature;
        IEnumerable<Event> neverRight = _trace.CallersOfEnd().Where(each => !HasEndedRightly(each));

        // A message that is missing may also belong in a function that prints other errors. But pchar's does not belong
        // in execute, which prints "unknown instruction" and is entered before op_pchar.
        IEnumerable<Event> printers = _trace.FromOpcodeOn.Where(each =>
            _symptom.Kind == SymptomKind.SilentError && coverage.EverDoes(each, EventKind.WroteError));
        List<Event> lookUp = finding.Feature == Feature.UnknownWord ? _trace.LookUp : [];
        IEnumerable<Event> innermost = calls.Intersect(neverRight.Concat(printers)).TakeLast(1);
        return LookIn([.. innermost, .. lookUp, .. OwnFunctions()]);
    }

    private List<Place> OfWrongPath()
    {
        bool isMisread = finding.Feature.Kind is FeatureKind.Layout or FeatureKind.Size
            && finding.Feature != Feature.DeepStack;
        if (isMisread) return LookIn(ReadingCode());

        // If "push1" is taken for push, it is push that prints an error, but the fault is in the comparison.
        bool isMistaken = finding.Feature == Feature.UnknownWord || _symptom.Kind == SymptomKind.NotImplemented
            || finding.Trial.Own.Error.Contains("unknown instruction", StringComparison.Ordinal);
        if (isMistaken && LookIn(_trace.LookUp) is [_, ..] lookUp) return lookUp;

        // main is given the count of arguments. If it never tests that, open_file is not to blame for a file of NULL.
        bool isUsageDue = finding.Trial.Expected.Error.StartsWith(Failure.Usage, StringComparison.Ordinal);
        if (isUsageDue) return LookIn([.. finding.Trial.Calls]);

        // An empty file runs little but the loop that reads lines. If that never ends, main is not the place.
        List<Event> own = finding.Feature == Feature.EmptyFile ? _trace.Reader : OwnFunctions();
        List<Place> functions = LookIn([.. _trace.DeciderOfError(), .. own]);

        // The very line that printed is more help than its function, where that is the likeliest anyway.
        Place? shown = At(_trace.CallThatShows());
        string? likeliest = functions.FirstOrDefault()?.Code.Function;
        return shown is not null && shown.Code.Function == likeliest ? [shown] : functions;
    }

    // First a function that the entry's other opcodes call too and no sound one does, such as the drop_top behind a
    // wrong add and a wrong sub. Then those that the fewest opcodes call.
    private List<Event> OwnFunctions()
    {
        List<Event> calls = _trace.IsOnPush ? FunctionsOfPush() : _trace.ForFeature;
        HashSet<string?> sharedSuspects =
        [
            .. entry.Findings.Where(other => other.Feature.Row != finding.Feature.Row)
                .DistinctBy(other => other.Feature).SelectMany(coverage.SuspectsOf),
        ];
        int fewest = calls.Select(coverage.OpcodeCountOf).DefaultIfEmpty().Min();

        // If all of them serve most opcodes, this one has no function. Its code is where its name is compared, as in
        // if (strcmp(word, "queue") == 0) mode = 1;
        bool isWrittenInline = 2 * fewest > coverage.OpcodesTried;
        List<Event> own =
        [
            .. isWrittenInline ? _trace.LookUp : [],
            .. calls.Where(call => sharedSuspects.Contains(coverage.FunctionOf(call))),
            .. calls.Where(call => coverage.OpcodeCountOf(call) == fewest),
        ];
        return own is [] ? _trace.Reader : own;
    }

    // push checks its operand, allocates a node and links it, often in three functions. A wrong operand is the fault of
    // one that ran before the allocation, such as is_number. A wrong list is that of one which ran from there on.
    private List<Event> FunctionsOfPush()
    {
        bool isAboutOperand = finding.Feature.Row == "push" && finding.Feature != Feature.Of(Opcode.Push);
        (List<Event> before, List<Event> fromThere) = _trace.SplitAtAllocation();
        return [.. Enumerable.Reverse(isAboutOperand || fromThere is [] ? before : fromThere)];
    }

    // A layout runs no code of its own. It is misread by the code that all lines run.
    private List<Event> ReadingCode() => finding.Feature == Feature.LongLine || finding.Feature == Feature.LongFile
        ? _trace.Reader
        : _trace.SplitterAndReader;

    // A run that ends as the finding's should, with an error or without, and has nothing like its symptom.
    private bool EndsRightly(Trial trial) =>
        trial.Expected.Status == finding.Trial.Expected.Status && !trial.CouldExplain(_symptom);

    // Only the last line counts: need_two also runs on line 3 of a program that ends with another error on line 4.
    private bool HasEndedRightly(Event function) => coverage.TrialsOf(function).Where(EndsRightly).Any(trial =>
        trial.Calls.Any(call => call.Address == function.Address && call.Line == trial.Seen!.LastLine));

    private bool IsIn(Event call, CodePlace? place) => place is not null && coverage.FunctionOf(call) == place.Function;

    private Place? At(Event? call) => call is { } made && coverage.PlaceOf(made.Address) is { } code
        ? new(made.Kind == EventKind.Exited ? PlaceKind.ExitedAt : PlaceKind.PrintedAt, code)
        : null;

    private List<Place> LookIn(List<Event> calls) =>
    [
        .. calls.Select(call => coverage.PlaceOf(call.Address)).OfType<CodePlace>()
            .DistinctBy(code => code.Function).Take(MaxFunctions).Select(code => new Place(PlaceKind.RanForLine, code)),
    ];
}
