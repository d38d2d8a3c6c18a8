using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Findings;

/// <summary>What the harness saw of a finding's run, asked in the terms that <see cref="PlaceFinder"/> needs.</summary>
internal sealed class CallTrace(Coverage coverage, Finding finding)
{
    private readonly Trial _trial = finding.Trial;

    // What runs after an error is printed only cleans up.
    private readonly List<Event> _beforeError =
        [.. finding.Trial.Events.TakeWhile(each => each.Kind != EventKind.WroteError)];

    /// <summary>
    /// The functions that were entered for the feature's line. An interpreter that reads its whole file first has none
    /// on that line. For such a one, they are those that the control did not enter.
    /// </summary>
    public List<Event> ForFeature
    {
        get
        {
            List<Event> calls = _beforeError.FindAll(each => each.Kind == EventKind.Entered);
            if (finding.Line > 0 && calls.FindAll(call => call.Line == finding.Line) is [_, ..] onLine) return onLine;

            HashSet<ulong> inControl = [.. finding.Control?.Calls.Select(call => call.Address) ?? []];
            return calls.FindAll(call => !inControl.Contains(call.Address));
        }
    }

    /// <summary>Those of <see cref="ForFeature"/> that no other opcode calls, such as op_push and is_number.</summary>
    public List<Event> OfOpcodeAlone => ForFeature.FindAll(call => coverage.OpcodeCountOf(call) == 1);

    /// <summary>Those of <see cref="ForFeature"/> from the first that the fewest opcodes call, such as op_pop.</summary>
    public IEnumerable<Event> FromOpcodeOn =>
        ForFeature.SkipWhile(call => coverage.OpcodeCountOf(call) > ForFeature.Min(coverage.OpcodeCountOf));

    /// <summary>The functions that were entered after the end of the file, the last first.</summary>
    public List<Event> CleanUp => [.. _trial.Calls.Where(call => call.Line > _trial.Program.Lines.Length).Reverse()];

    /// <summary>The call that reads lines, such as getline.</summary>
    public List<Event> Reader => [.. All(EventKind.Read).Take(1)];

    /// <summary>The call that splits a line into words, such as strtok, and then the one that reads it.</summary>
    public List<Event> SplitterAndReader => [.. All(EventKind.Split).Take(1), .. Reader];

    /// <summary>The strcmp that looks a word up. An error helper may use strcmp too, to choose its message.</summary>
    public List<Event> LookUp =>
        [.. _beforeError.Where(each => each.Kind == EventKind.Compared).Reverse().OrderBy(RunsOnlyForErrors).Take(1)];

    public bool IsOnPush => _trial.Program.Lines.ElementAtOrDefault(finding.Line - 1) is { Code: ["push", ..] };

    /// <summary>
    /// The functions for the feature's line, parted at its last allocation. The one that allocates counts as coming
    /// after, and also as before if it is the opcode's own, which may check the operand too.
    /// </summary>
    public (List<Event> Before, List<Event> FromThere) SplitAtAllocation()
    {
        List<Event> calls = ForFeature;
        int allocation =
            _beforeError.FindLastIndex(each => each.Kind == EventKind.Allocated && each.Line == finding.Line);
        Event? maker = allocation < 0 ? null : EntryOf(_beforeError[allocation].Address);
        if (maker is not { } made || !OfOpcodeAlone.Contains(made)) return (calls, []);

        List<Event> after = [.. _beforeError.Skip(allocation).Intersect(calls)];
        IEnumerable<Event> before = calls.Except(after).Where(call => call != made || OfOpcodeAlone[0] == made);
        return ([.. before], [made, .. after]);
    }

    /// <summary>
    /// All that ran for the feature's line, or else for the last line that ran. That includes a function which was
    /// entered earlier, such as a main that splits each line.
    /// </summary>
    public LineRun? Ran()
    {
        int lastLine = Math.Min(_trial.Seen?.LastLine ?? 0, _trial.Program.Lines.Length);
        int line = finding.Line > 0 ? Math.Min(finding.Line, lastLine) : lastLine;
        List<Event> events = [.. _trial.Events.Where(each => each.Line == line && line > 0)];
        if (!events.Any(ForFeature.Contains)) events.AddRange(ForFeature);
        List<string> functions = [.. events.Select(coverage.FunctionOf).OfType<string>().Distinct()];
        return line > 0 && functions is not [] ? new(line, functions) : null;
    }

    /// <summary>The call that wrote the first wrong byte, or that exited.</summary>
    public Event? CallThatShows()
    {
        (Outcome expected, Outcome actual) = (_trial.Expected, _trial.Own);
        if (_trial.Seen is not { } seen) return null;

        int rightOutput = expected.Output.AsSpan().CommonPrefixLength(actual.Output);
        int rightError = Math.Min(expected.Error.AsSpan().CommonPrefixLength(actual.Error), actual.Error.Length - 1);
        Event? wrongOutput = seen.WriteOf(EventKind.WroteOutput, rightOutput);
        return finding.Symptom.Kind switch
        {
            SymptomKind.WrongOutput or SymptomKind.ErrorOnOutput => wrongOutput,
            SymptomKind.WrongStatus or SymptomKind.LostOutput => seen.First(EventKind.Exited),
            _ => seen.WriteOf(EventKind.WroteError, rightError) ?? wrongOutput,
        };
    }

    /// <summary>
    /// The function that chose to print the error, if one was printed. If op_div calls die for a stack that is long
    /// enough, that is op_div, and not die.
    /// </summary>
    public List<Event> DeciderOfError()
    {
        List<Event> callers = CallersOfEnd();
        if (callers is [] || _trial.Own.Error == "") return [];

        // If op_push has just asked is_number, the choice was made there.
        Event decider = callers.SkipLast(1).SkipWhile(OnlyPrints).DefaultIfEmpty(callers[^1]).First();
        IEnumerable<Event> asked =
            OfOpcodeAlone.Except(callers).Where(call => IsOnPush && EntryOf(call.Caller) == decider);
        return [.. asked.TakeLast(1), decider];
    }

    /// <summary>
    /// The function that printed the error, or else exited; the one that called that; and so on to main.
    /// </summary>
    public List<Event> CallersOfEnd()
    {
        Event? end = _trial.Seen?.First(EventKind.WroteError) ?? _trial.Seen?.First(EventKind.Exited);
        var callers = new List<Event>();
        Event? frame = end is null ? null : EntryOf(end.Value.Address);
        for (; frame is { } call && !callers.Contains(call); frame = EntryOf(call.Caller)) callers.Add(call);
        return callers;
    }

    private IEnumerable<Event> All(EventKind kind) => _trial.Events.Where(each => each.Kind == kind);

    // The last entry, before any error, into the function that holds an address.
    private Event? EntryOf(ulong address)
    {
        string? function = coverage.PlaceOf(address)?.Function;
        int index =
            _beforeError.FindLastIndex(each => each.Kind == EventKind.Entered && coverage.FunctionOf(each) == function);
        return function is null || index < 0 ? null : _beforeError[index];
    }

    private bool RunsOnlyForErrors(Event call) => coverage.TrialsOf(call).All(trial => trial.Own.Error != "");

    // A helper such as die runs only when there is an error. A bug can make that true of an opcode's function, or of
    // the one that opens the file, as when it always fails. Those do more than print, so they do not count.
    private bool OnlyPrints(Event call)
    {
        bool isOpcodesFunction = OfOpcodeAlone is [var first, ..] && first.Address == call.Address;
        bool readsFile = _beforeError.Any(each => each.Kind is EventKind.Allocated or EventKind.Read or EventKind.Split
            && coverage.FunctionOf(each) == coverage.FunctionOf(call));
        return RunsOnlyForErrors(call) && !isOpcodesFunction && !readsFile;
    }
}
