using System.Text.RegularExpressions;
using Monty.Compiler.Syntax;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Judging;

/// <summary>Names each difference between the right outcome and the actual one, but none that follows from another.</summary>
internal static partial class Diagnosis
{
    public const string MallocFailed = "Error: malloc failed\n";

    /// <summary>The edits of a message whose text varies with the program, and so cannot be compared.</summary>
    public static readonly Edit QuotesMore = new("one word", "more"), Reworded = new("the message", "another");

    // Every opcode is tried on no values, and on two zeros.
    private static readonly Lazy<HashSet<string>> Messages = new(() =>
    [
        .. from opcode in Opcode.All
           from start in new[] { "", "push 0\npush 0\n" }
           select Oracle.Expect(new Case("", "", start + opcode.Name)).Error.Split(": ", 2)[^1],
    ]);

    public static List<Symptom> Of(Outcome expected, Outcome actual, bool isStrict = false)
    {
        MemoryError? memory = actual.MemoryErrors.FirstOrDefault(error => isStrict || !error.IsMinor);
        if (actual.FailedCall is not null) return OfFailedMalloc(expected, actual);
        if (actual.Ending != Ending.Exited) return [new(actual.Ending == Ending.TimedOut ? Hung : TooMuchOutput)];

        // After a bad access anything may happen, so nothing else is judged.
        if (memory?.Kind == MemoryErrorKind.BadAccess)
            return [new(actual.Signal is null ? SymptomKind.Memory : Crashed) { Memory = memory }];
        if (actual.Signal is not null) return [new(Crashed) { FollowsError = IsOnSameLine(expected, actual) }];

        List<Symptom> symptoms = [.. OfText(expected, actual)];
        if (symptoms is [] && memory is not null)
            symptoms.Add(new(memory.Kind == MemoryErrorKind.Undefined ? UndefinedBehaviour : Leak) { Memory = memory });
        return symptoms;
    }

    /// <returns>The line that an error message names, or null.</returns>
    public static int? LineOf(string error) =>
        int.TryParse(LineNumber().Match(error).Value, out int line) ? line : null;

    /// <summary>Whether a text is, word for word, an error that some instruction can stop with.</summary>
    public static bool IsErrorOfLanguage(string error) =>
        error.Split(": ", 2) is [_, var message] && Messages.Value.Contains(message);

    public static bool SaysMallocFailed(Outcome actual) =>
        actual.Error.EndsWith(MallocFailed, StringComparison.Ordinal);

    private static List<Symptom> OfFailedMalloc(Outcome expected, Outcome actual)
    {
        if (Recovers(expected, actual)) return [];

        // These two slips are often in code that all errors share, so they go with the other errors.
        if (actual.Signal is null && Recovers(expected, actual with { Status = 1 })) return [new(WrongStatus)];
        Outcome ifMoved = actual with { Output = actual.Output.Replace(MallocFailed, ""), Error = MallocFailed };
        bool isOnlyMisplaced = actual.Error == "" && ifMoved.Output != actual.Output && Recovers(expected, ifMoved);
        return [new(isOnlyMisplaced ? ErrorOnOutput : MallocFailure)];
    }

    private static bool Recovers(Outcome expected, Outcome actual)
    {
        bool saysSo = actual.Error == MallocFailed || actual.Error == expected.Error + MallocFailed;
        bool stopsRight =
            saysSo && actual.Status == 1 && expected.Output.StartsWith(actual.Output, StringComparison.Ordinal);
        bool isSafe = !actual.MemoryErrors.Any(error => error.Kind == MemoryErrorKind.BadAccess);
        return isSafe && (actual.Visible == expected.Visible || stopsRight);
    }

    private static bool IsOnSameLine(Outcome expected, Outcome actual) =>
        expected.Error != "" && actual.Error != "" && LineOf(expected.Error) == LineOf(actual.Error);

    private static IEnumerable<Symptom> OfText(Outcome expected, Outcome actual)
    {
        // A text on the wrong stream is moved back, so that its other slips show too.
        if (FindMessageInOutput(expected, actual) is { } start)
        {
            yield return new(ErrorOnOutput);

            // Written unbuffered, it may stand before output that was printed earlier.
            int end = actual.Output.IndexOf('\n', start) is >= 0 and var newline ? newline + 1 : actual.Output.Length;
            actual = actual with { Output = actual.Output.Remove(start, end - start), Error = actual.Output[start..end] };
        }
        else if (expected.Output != "" && actual.Output == "" && actual.Error == expected.Output + expected.Error)
        {
            yield return new(OutputOnError);
            actual = actual with { Output = expected.Output, Error = expected.Error };
        }

        if (FirstDeparture(expected, actual) is { } departure)
        {
            yield return new(departure);
            yield break;
        }

        foreach (Symptom symptom in OfError(expected, actual)) yield return symptom;
    }

    private static int? FindMessageInOutput(Outcome expected, Outcome actual)
    {
        if (actual.Error != "" || ErrorLine().IsMatch(expected.Output)) return null;
        if (ErrorLine().Match(actual.Output) is { Success: true } message) return message.Index;

        // A message in other words is known by its place: after the right output, and before the right status.
        bool endsAsError = expected.Error != "" && actual.Status == expected.Status
            && actual.Output.StartsWith(expected.Output, StringComparison.Ordinal);
        return endsAsError && actual.Output[expected.Output.Length..].Count(char.IsLetter) > 3
            ? expected.Output.Length
            : null;
    }

    /// <returns>Null if the run printed the right output, and then met the right error or none.</returns>
    private static SymptomKind? FirstDeparture(Outcome expected, Outcome actual)
    {
        bool lacksOutput = !actual.Output.StartsWith(expected.Output, StringComparison.Ordinal);
        bool addsOutput = !expected.Output.StartsWith(actual.Output, StringComparison.Ordinal);
        if (lacksOutput && addsOutput) return WrongOutput;

        // Another message on another line is another error, where the same message is only numbered wrongly.
        string first = actual.Error.Split('\n')[0];
        bool isOtherMessage = WithoutNumber(first) != WithoutNumber(expected.Error).TrimEnd('\n');
        (int? line, int? rightLine) = (LineOf(actual.Error), LineOf(expected.Error));
        bool isEarly = expected.Error == "" || (line < rightLine && (lacksOutput || isOtherMessage));
        if (actual.Error != "" && isEarly) return FalseError;

        bool printsOnlyError = expected.Error != "" && actual.Error != "" && actual.Output == "";
        if (lacksOutput) return printsOnlyError ? LostOutput : WrongOutput;
        if (expected.Error == "") return addsOutput ? WrongOutput : null;
        if (actual.Error == "") return actual.Status == 0 ? MissedError : SilentError;
        return line > rightLine && (isOtherMessage || addsOutput) ? MissedError : null;
    }

    private static IEnumerable<Symptom> OfError(Outcome expected, Outcome actual)
    {
        string error = actual.Error;
        int firstEnd = error.Contains('\n') ? error.IndexOf('\n') : expected.Error.Length - 2;
        int secondMessage = ErrorLine().Matches(error).FirstOrDefault(each => each.Index > firstEnd)?.Index ?? 0;
        bool wentOn = secondMessage > 0 || actual.Output != expected.Output;
        if (secondMessage > 0) error = error[..secondMessage];

        if (LineOf(error) is { } line && LineOf(expected.Error) is { } right && line != right)
            yield return new(WrongLineNumber);
        if (WithoutNumber(error) != WithoutNumber(expected.Error))
            yield return new(WrongMessage) { Edit = Compare(WithoutNumber(expected.Error), WithoutNumber(error)) };
        if (wentOn) yield return new(KeptRunning);
        else if (actual.Status != expected.Status) yield return new(WrongStatus);
    }

    private static string WithoutNumber(string error) => LineNumber().Replace(error, "0");

    private static Edit Compare(string right, string wrong)
    {
        int start = right.AsSpan().CommonPrefixLength(wrong), end = 0;
        while (start + end < Math.Min(right.Length, wrong.Length) && right[^(end + 1)] == wrong[^(end + 1)]) end++;
        var edit = new Edit(right[start..^end], wrong[start..^end]);

        // From its last space on, such a message quotes the program or its name.
        bool quotes = right.Contains("unknown instruction") || right.Contains("open file");
        if (!quotes || edit == new Edit("\n", "")) return edit;
        if (start == right.Length - 1 && edit.Wrong is [' ', ..]) return QuotesMore;
        return right.Length - end <= right.LastIndexOf(' ') + 1 && edit.Wrong.Length < 30 ? edit : Reworded;
    }

    [GeneratedRegex(@"L\d{1,9} ?:|USAGE|Error:", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorLine();

    [GeneratedRegex(@"(?<=^L)-?\d+")]
    private static partial Regex LineNumber();
}
