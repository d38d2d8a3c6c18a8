using System.Text.RegularExpressions;
using Monty.Compiler.Syntax;
using Monty.Tester.Memory;
using Monty.Tester.Running;
using static Monty.Tester.Findings.SymptomKind;

namespace Monty.Tester.Findings;

/// <summary>
/// Names the difference between the right outcome and the actual one. The plainest explanation is tried first.
/// </summary>
internal static partial class Diagnosis
{
    public const string OutputIsWrong = "The output is wrong.";
    public const string MallocFailed = "Error: malloc failed\n";

    /// <returns>Null if the run was right.</returns>
    public static Symptom? Of(string source, Outcome expected, Outcome actual, bool isStrict = false)
    {
        if (actual.FailedCall is { } call) return BadRecovery(call, expected, actual);

        // After a bad access anything may happen, so it comes before what did.
        bool blamesMemory = actual.IsCutShort || actual.MemoryErrors is [{ Kind: MemoryErrorKind.BadAccess }, ..];
        return BadEnding(actual)
            ?? (blamesMemory ? BadMemory(actual, isStrict) : null)
            ?? BadText(source, expected, actual)
            ?? BadStatus(expected, actual)
            ?? BadMemory(actual, isStrict);
    }

    private static Symptom? BadRecovery(CodePlace call, Outcome expected, Outcome actual)
    {
        bool copes = actual.Visible == expected.Visible;
        bool saysSo = actual.Error == MallocFailed || actual.Error == expected.Error + MallocFailed;
        bool stopsRight =
            saysSo && actual.Status == 1 && expected.Output.StartsWith(actual.Output, StringComparison.Ordinal);
        MemoryError? access = actual.MemoryErrors.FirstOrDefault(error => error.Kind == MemoryErrorKind.BadAccess);
        if (access is null && (copes || stopsRight)) return null;

        string result = actual switch
        {
            { Ending: not Ending.Exited } => "it does not end",
            _ when access is not null => $"it goes on to {access.What.Split(';')[0]} in {access.Where}",
            { Signal: { } signal } => $"it is killed by {signal}",
            { Error: "" } => $"it says nothing on standard error, and exits with {actual.Status}",
            _ when actual.Error + "\n" == MallocFailed => "its error lacks a newline",
            _ when !saysSo => $"its error is not just '{MallocFailed.TrimEnd()}'",
            { Status: not 1 } => $"the exit status is {actual.Status}, and should be 1",
            _ => "it goes on after its error",
        };
        return new(MallocFailure, $"When malloc fails in {call}, {result}.", $"{call}") { Place = call };
    }

    private static Symptom? BadText(string source, Outcome expected, Outcome actual)
    {
        if (expected.Output == actual.Output && expected.Error == actual.Error) return null;
        return Unimplemented(source, expected, actual) ?? WrongStream(expected, actual) ?? BadError(expected, actual)
            ?? BadOutput(expected, actual);
    }

    private static Symptom? BadEnding(Outcome actual) => actual switch
    {
        { Ending: Ending.TimedOut } => new(Hung, "It hung, and was ended."),
        { Ending: Ending.TooMuchOutput } =>
            new(TooMuchOutput, "It printed far too much, as in an endless loop, and was ended."),
        { Signal: { } signal, MemoryErrors: [{ Kind: MemoryErrorKind.BadAccess } error, ..] } =>
            At(error, Crashed, $"It was killed by {signal} in {error.Where}: {error.What}."),

        // Every error leaves by the same few lines of clean-up, so which error it was does not matter.
        { Signal: { } signal } when ErrorLine().IsMatch(actual.Error) =>
            new(Crashed, $"It printed an error, and then was killed by {signal}.", signal),
        { Signal: { } signal } => new(Crashed, $"It was killed by {signal}."),
        _ => null,
    };

    private static Symptom At(MemoryError error, SymptomKind kind, string sentence) =>
        new(kind, sentence, error.Place?.Function) { Place = error.Place, IsGeneral = false };

    private static Symptom? Unimplemented(string source, Outcome expected, Outcome actual)
    {
        if (UnknownInstruction().Match(actual.Error + actual.Output) is not { Success: true } match) return null;

        // On a line that is malformed anyway, a real opcode in the message is only a wrong message.
        bool failsOnThatLine = expected.Error.StartsWith($"L{match.Groups["line"]}: ", StringComparison.Ordinal);
        if (failsOnThatLine && MalformedLine().IsMatch(expected.Error)) return null;

        // Some print a placeholder for the word, and then the line number must tell it, unless a long line upset that.
        string word = match.Groups["word"].Value;
        string[] lines = source.TrimEnd('\n').Split('\n');
        bool isPlaceholder = !source.Contains(word, StringComparison.Ordinal);
        bool areLinesShort = lines.All(line => line.Length <= Ingredients.LongLine);
        if (isPlaceholder && areLinesShort && int.TryParse(match.Groups["line"].Value, out int number))
        {
            word = lines.ElementAtOrDefault(number - 1)?.TrimStart().Split(' ')[0] ?? "";
        }

        if (word.StartsWith('#'))
            return new(NotImplemented, "A comment line is taken for an unknown instruction.", "#");
        if (Opcode.Find(word) is null) return null;
        return new(NotImplemented, $"{word} is taken for an unknown instruction here.", word) { IsGeneral = false };
    }

    private static Symptom? WrongStream(Outcome expected, Outcome actual)
    {
        bool lacksError = expected.Error != "" && actual.Error == "";
        bool outputGainedError = ErrorLine().IsMatch(actual.Output) && !ErrorLine().IsMatch(expected.Output);
        if (lacksError && outputGainedError)
            return new(ErrorOnOutput, "The error went to standard output. It belongs on standard error.", "");

        bool lacksOutput = expected.Output != "" && actual.Output == "";
        return lacksOutput && actual.Error == expected.Output + expected.Error
            ? new(OutputOnError, "The output went to standard error. It belongs on standard output.", "")
            : null;
    }

    private static Symptom? BadError(Outcome expected, Outcome actual)
    {
        if (expected.Error == actual.Error) return null;
        if (actual.Error == "")
        {
            return actual.Status == 0
                ? new(MissedError, "It should stop with an error here, and did not.")
                : new(SilentError, "It stopped, but printed no error message.");
        }

        if (expected.Error == "") return new(FalseError, "It reported an error where there is none.");

        bool startsRight = actual.Error.StartsWith(expected.Error, StringComparison.Ordinal);
        if (startsRight && ErrorLine().IsMatch(actual.Error[expected.Error.Length..])) return WentOn();

        (int? rightLine, string right) = Split(expected.Error);
        (int? line, string message) = Split(actual.Error);
        if (right == message) return new(WrongLineNumber, "The error has the wrong line number.");
        if (line < rightLine) return new(FalseError, "It reported an error where there is none.");
        if (line > rightLine) return new(MissedError, "It should stop with an error here, and did not.");

        string sentence = right == message + "\n"
            ? "The error line lacks its newline."
            : "The error message is worded differently.";
        return new(WrongMessage, sentence, Edit(right, message));
    }

    private static Symptom BadOutput(Outcome expected, Outcome actual)
    {
        if (expected.Error != "" && actual.Output.StartsWith(expected.Output, StringComparison.Ordinal))
            return WentOn();
        if (expected.Error != "" && actual.Output == "")
            return new(LostOutput, "What the program printed before its error is missing.");
        return string.Concat(expected.Output.Split()) == string.Concat(actual.Output.Split())
            ? new(WrongOutput, "The output differs in its spaces or newlines.")
            : new(WrongOutput, OutputIsWrong);
    }

    private static Symptom WentOn() =>
        new(KeptRunning, "It went on after the error. The first error must stop the program.", "");

    private static Symptom? BadStatus(Outcome expected, Outcome actual) => expected.Status == actual.Status
        ? null
        : new(
            WrongStatus, $"The exit status is {actual.Status}, and should be {expected.Status}.", $"{expected.Status}");

    private static Symptom? BadMemory(Outcome actual, bool isStrict)
    {
        if (actual.MemoryErrors is not [var error, ..] || (error.IsMinor && !isStrict)) return null;
        SymptomKind kind = error.Kind switch
        {
            MemoryErrorKind.BadAccess => SymptomKind.Memory,
            MemoryErrorKind.Undefined => UndefinedBehaviour,
            _ => Leak,
        };
        return At(error, kind, error.Sentence);
    }

    // The line number, and the rest with a zero in its place.
    private static (int? Line, string Message) Split(string error) =>
        LineNumber().Match(error) is { Success: true } match
        ? (int.TryParse(match.Value, out int line) ? line : null, LineNumber().Replace(error, "0"))
        : (null, error);

    // The same slip in many messages, such as a missing colon, is one cause. A quoted word is no part of it.
    private static string Edit(string right, string wrong)
    {
        bool onlyLacksNewline = right == wrong + "\n";
        bool keepsWording = wrong.Contains(right[2..].Trim(':', ' ', '\n'), StringComparison.Ordinal);
        if (UnknownInstruction().IsMatch(right) && !onlyLacksNewline && !keepsWording) return "unknown instruction";

        int start = right.AsSpan().CommonPrefixLength(wrong), end = 0;
        while (start + end < Math.Min(right.Length, wrong.Length) && right[^(end + 1)] == wrong[^(end + 1)]) end++;
        return $"{right[start..^end]}\n{wrong[start..^end]}";
    }

    [GeneratedRegex(@"L(?<line>\d+): unknown instruction (?<word>\S+)", RegexOptions.IgnoreCase)]
    private static partial Regex UnknownInstruction();

    [GeneratedRegex("unknown instruction|usage: push")]
    private static partial Regex MalformedLine();

    [GeneratedRegex(@"L\d+ ?:|USAGE|Error:", RegexOptions.IgnoreCase)]
    private static partial Regex ErrorLine();

    [GeneratedRegex(@"(?<=^L)-?\d+")]
    private static partial Regex LineNumber();
}
