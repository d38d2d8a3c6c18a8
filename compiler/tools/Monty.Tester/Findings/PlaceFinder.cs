using Monty.Compiler;
using Monty.Compiler.Syntax;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Findings;

/// <summary>What a place in the C has to do with a bug.</summary>
internal enum PlaceKind
{
    Access,
    Allocation,
    FailedCall,
    PrintedAt,
    ExitedAt,
    RanForLine,
}

/// <summary>Points a cause at the interpreter's C, from what the harness saw.</summary>
internal sealed class PlaceFinder(IInterpreter interpreter, IReadOnlyList<Trial> trials)
{
    private const int MaxFunctions = 3;

    private readonly Dictionary<ulong, int> _opcodeCounts = CountOpcodes(trials);

    public async Task Place(Cause cause)
    {
        Sighting example = cause.Example;
        var places = new List<CodePlace?>();
        if (example is { Link: null, Stack: null, Place: not null, Symptom.Kind: not ErrorOnOutput })
        {
            cause.PlaceKind = example.Symptom.Kind switch
            {
                MallocFailure or WrongStatus => PlaceKind.FailedCall,
                Leak => PlaceKind.Allocation,
                _ => PlaceKind.Access,
            };
            places.AddRange([example.Place, .. cause.Sightings.Select(each => each.Sighting.Place)]);
        }
        else if (CallToBlame(example) is { } call)
        {
            cause.PlaceKind = call.Kind == EventKind.Exited ? PlaceKind.ExitedAt : PlaceKind.PrintedAt;
            foreach (Sighting each in cause.Sightings.Select(each => each.Sighting).Prepend(example))
            {
                if (CallToBlame(each) is { } other) places.Add(await interpreter.Find(other.Address, each.Trial.Case));
            }
        }
        else if (cause.Missing is null)
        {
            cause.PlaceKind = PlaceKind.RanForLine;
            foreach (ulong function in FunctionsFor(example))
                places.Add(await interpreter.Find(function, example.Trial.Case));
        }

        cause.Places = [.. places.OfType<CodePlace>().Distinct()];
    }

    // The call that wrote the first wrong byte, or that exited.
    private static Event? CallToBlame(Sighting sighting)
    {
        (Outcome expected, Outcome actual) = (sighting.Trial.Expected, sighting.Trial.Actual);
        if (actual.Seen is not { } seen || sighting.Link is not null || sighting.Stack is not null) return null;

        int output = expected.Output.AsSpan().CommonPrefixLength(actual.Output);
        int error = expected.Error.AsSpan().CommonPrefixLength(actual.Error);
        return sighting.Symptom.Kind switch
        {
            WrongOutput or ErrorOnOutput => seen.WriteOf(EventKind.WroteOutput, output),
            FalseError or OutputOnError or WrongLineNumber or KeptRunning => seen.First(EventKind.WroteError)
                ?? seen.WriteOf(EventKind.WroteOutput, output),
            WrongMessage => seen.WriteOf(EventKind.WroteError, Math.Min(error, actual.Error.Length - 1))
                ?? seen.WriteOf(EventKind.WroteOutput, output),
            NotImplemented => seen.First(EventKind.WroteError),
            WrongStatus => seen.First(EventKind.Exited) ?? seen.First(EventKind.WroteError),
            SilentError or LostOutput => seen.First(EventKind.Exited),
            _ => null,
        };
    }

    // For each function, how many different opcodes it runs for. The fewer, the more it says of one.
    private static Dictionary<ulong, int> CountOpcodes(IReadOnlyList<Trial> trials)
    {
        var pairs = new HashSet<(ulong Function, Opcode? Opcode)>();
        foreach (Trial trial in trials)
        {
            Dictionary<int, Opcode> opcodes = Instructions(trial).ToDictionary(node => node.Line, node => node.Opcode);
            foreach (Event call in Entries(trial)) pairs.Add((call.Address, opcodes.GetValueOrDefault(call.Line)));
        }

        return pairs.CountBy(pair => pair.Function).ToDictionary();
    }

    private static IEnumerable<Instruction> Instructions(Trial trial) =>
        Compilation.Parse(trial.Case.Source).Tree.Instructions();

    private static IEnumerable<Event> Entries(Trial trial) =>
        trial.Actual.Seen?.Events.Where(each => each.Kind == EventKind.Entered) ?? [];

    private IEnumerable<ulong> FunctionsFor(Sighting sighting)
    {
        IEnumerable<ulong> all = Entries(sighting.Trial).Select(call => call.Address).Distinct();
        if (!interpreter.RunsLineByLine)
        {
            // With no line to go by, take those that run for no program without the opcode.
            IEnumerable<Trial> without =
                trials.Where(trial => Instructions(trial).All(node => node.Opcode != sighting.Opcode));
            return all.Except(without.SelectMany(Entries).Select(call => call.Address)).Take(MaxFunctions);
        }

        List<ulong> ranked = [.. sighting.Trial.Actual.Seen?.FunctionsOn(sighting.Line).OrderBy(Spread) ?? all];
        if (ranked is []) return all.Take(1);

        // Those that run for most opcodes are named only if there is no other.
        int most = Math.Max(Opcode.All.Count / 2, Spread(ranked[0]));
        return ranked.TakeWhile(function => Spread(function) <= most).Take(MaxFunctions);
    }

    private int Spread(ulong function) => _opcodeCounts.GetValueOrDefault(function);
}
