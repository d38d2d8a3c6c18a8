using System.Text.RegularExpressions;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Judging;

/// <summary>
/// Names each difference between the right outcome and the actual one, but none that follows from another.
/// </summary>
internal static partial class Comparison
{
    public const string MallocFailed = "Error: malloc failed\n";

    /// <summary>A detail of <see cref="WrongMessage"/>.</summary>
    public const string NoNewline = "no newline";

    /// <summary>What a user could see, with no tool but the interpreter.</summary>
    public static List<Symptom> Of(RunRequest request, Outcome expected, Outcome actual)
    {
        if (actual.FailedCall is not null) return OfFailedMalloc(expected, actual);
        if (actual.Ending != Ending.Exited)
            return [new(actual.Ending == Ending.TimedOut ? Hung : TooMuchOutput, actual)];
        if (actual.Signal is not null || actual.IsCutShort) return [new(Crashed, actual)];
        if (actual.Visible == expected.Visible) return [];

        // Unequal runs always have a symptom, though no rule may have a name for it: "instruction *" looks masked.
        return
        [
            .. OfText(request, expected, actual)
                .DefaultIfEmpty((Kind: actual.Output == expected.Output ? WrongMessage : WrongOutput, Detail: ""))
                .Select(each => new Symptom(each.Kind, actual, each.Detail)),
        ];
    }

    /// <summary>
    /// A message without its line number, and without the opcode, word or file that the run should name.
    /// </summary>
    private static string Masked(string error, RunRequest request)
    {
        string? word = request.Invocation == Invocation.Program
            ? request.Program.StoppingLine?.Code.FirstOrDefault()
            : Oracle.FileName(request.Invocation);
        string masked = LineNumber().Replace(error, "0");
        return word is null ? masked : Regex.Replace(masked, $@"(?<![\w]){Regex.Escape(word)}(?![\w])", "*");
    }

    private static List<Symptom> OfFailedMalloc(Outcome expected, Outcome actual)
    {
        if (Recovers(actual)) return [];

        // If one function exits with 0 after every error, or prints each on standard output, this is that same symptom.
        // As a failure of its own kind, it would be a second entry.
        if (actual is { Ending: Ending.Exited, Signal: null } && Recovers(actual with { Status = 1 }))
            return [new(WrongStatus, actual, $"{actual.Status}")];
        Outcome ifMoved = actual with { Output = actual.Output.Replace(MallocFailed, ""), Error = MallocFailed };
        bool isOnlyMisplaced = actual.Error == "" && ifMoved.Output != actual.Output && Recovers(ifMoved);
        return [isOnlyMisplaced ? new(ErrorOnOutput, actual) : new(MallocFailure, actual, $"{actual.FailedCall}")];

        bool Recovers(Outcome run)
        {
            bool saysSo = run.Error == MallocFailed || run.Error == expected.Error + MallocFailed;
            bool stopsRight =
                saysSo && run.Status == 1 && expected.Output.StartsWith(run.Output, StringComparison.Ordinal);
            return stopsRight || run.Visible == expected.Visible;
        }
    }

    // An error on standard output is moved back before it is compared. Otherwise it would be two wrong things: a
    // missing error, and output that is not due.
    private static IEnumerable<(SymptomKind Kind, string Detail)> OfText(
        RunRequest request, Outcome expected, Outcome actual)
    {
        if (FindMessageInOutput(expected, actual) is { } start)
        {
            if (expected.Error != "") yield return (ErrorOnOutput, "");

            // Written unbuffered, it may stand before output that was printed earlier.
            int end = actual.Output.IndexOf('\n', start) is >= 0 and var newline ? newline + 1 : actual.Output.Length;
            actual =
                actual with { Output = actual.Output.Remove(start, end - start), Error = actual.Output[start..end] };
        }
        else if (expected.Output != "" && actual.Output == "" && actual.Error == expected.Output + expected.Error)
        {
            yield return (OutputOnError, "");
            actual = actual with { Output = expected.Output, Error = expected.Error };
        }

        var slips = expected.Error == "" ? OfSuccess(request, expected, actual) : OfError(request, expected, actual);
        foreach ((SymptomKind, string) slip in slips) yield return slip;
    }

    private static IEnumerable<(SymptomKind, string)> OfSuccess(RunRequest request, Outcome expected, Outcome actual)
    {
        // Without its word, a false "can't add, stack too short" is the same symptom as a false one of sub.
        if (actual.Error != "") yield return (FalseError, NamedWord().Replace(Masked(actual.Error, request), "*"));
        else if (actual.Output != expected.Output) yield return (WrongOutput, "");
        else if (actual.Status != 0) yield return (WrongStatus, $"{actual.Status}");
    }

    // With pstr, the right output may itself look like an error.
    private static int? FindMessageInOutput(Outcome expected, Outcome actual)
    {
        if (actual.Error != "" || ErrorLine().IsMatch(expected.Output)) return null;
        return ErrorLine().Match(actual.Output) is { Success: true } message ? message.Index : null;
    }

    private static List<(SymptomKind, string)> OfError(RunRequest request, Outcome expected, Outcome actual)
    {
        string right = expected.Error.TrimEnd('\n');
        if (!actual.Output.StartsWith(expected.Output, StringComparison.Ordinal))
            return [(actual.Output == "" ? LostOutput : WrongOutput, "")];
        if (actual.Error == "") return [actual.Status == 0 ? (MissedError, Masked(right, request)) : (SilentError, "")];
        if (IsAnotherError(right, actual.Error)) return [(AnotherError, "")];

        List<(SymptomKind, string)> slips = [];
        string[] lines = actual.Error.Split('\n', 2);
        if (LineNumber().Match(lines[0]) is { Success: true } number && number.Value != LineNumber().Match(right).Value)
            slips.Add((WrongLineNumber, ""));
        if (WrongPart(Masked(right, request), Masked(lines[0], request)) is { } part) slips.Add((WrongMessage, part));
        if (lines is not [_, ""]) slips.Add(lines is [_] ? (WrongMessage, NoNewline) : (ExtraLine, ""));

        if (actual.Output != expected.Output) slips.Add((KeptRunning, ""));
        else if (actual.Status != expected.Status) slips.Add((WrongStatus, $"{actual.Status}"));
        return slips;
    }

    // "unknown instruction pop" in place of "can't pop an empty stack" is no typo: the run took another path.
    private static bool IsAnotherError(string right, string actual) =>
        (KindOfError().Match(right), KindOfError().Match(actual)) is ({ Success: true } due, { Success: true } printed)
        && due.Value != printed.Value;

    // What is left of each when their common start and end are taken away. So "L 2: can't pop..." and "L 3: division..."
    // show the same slip, an added space, and are not two.
    private static string? WrongPart(string right, string wrong)
    {
        int start = right.AsSpan().CommonPrefixLength(wrong), end = 0;
        while (start + end < Math.Min(right.Length, wrong.Length) && right[^(end + 1)] == wrong[^(end + 1)]) end++;
        return right == wrong ? null : $"{right[start..^end]} > {wrong[start..^end]}";
    }

    [GeneratedRegex(@"L\d{1,9} ?:|USAGE|Error:", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorLine();

    [GeneratedRegex("unknown instruction|usage: push|can't |division by|USAGE: monty|Can't open")]
    private static partial Regex KindOfError();

    // Also where the start is mistyped, as in "L 3:" or "Line 3:".
    [GeneratedRegex(@"(?<=^[A-Za-z <]{0,6})-?\d+")]
    private static partial Regex LineNumber();

    [GeneratedRegex(@"(?<=can't )\w+|(?<=instruction ).*", RegexOptions.Singleline)]
    private static partial Regex NamedWord();
}
