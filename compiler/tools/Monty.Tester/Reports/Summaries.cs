using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;
using Monty.Reporting;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Reports;

/// <summary>
/// The sentences of an entry: the input, and what was seen at it. They name a cause only where another run showed it.
/// They are not yet safe to show.
/// </summary>
internal static class Summaries
{
    private const int MaxQuoted = 60;
    private const int MaxOthersNamed = 8;

    public static string Of(Entry entry, TestReport report) => string.Join(
        " ", entry.IsOfExits ? ExitText.Rows(entry.Symptoms) : entry.Symptoms.Select(symptom => Of(symptom, report)));

    public static string Of(Evidence evidence, TestReport report)
    {
        Finding example = evidence.Example;
        if (example.Symptom.Kind == NotImplemented) return NotWritten(evidence, report);
        if (example.Symptom.Kind == LeftBehind) return ExitText.Rows([evidence]).Single();
        if (example.Feature == Feature.Memory) return $"Whatever the result, {WhatHappens(example)}.";

        string sentence = example.Link is not { } link ? $"{Input(example)}, {WhatHappens(example)}.{Advice(example)}"
            : example.Symptom is LinkSymptom ? LinkText.Sentence(example.Trial.Program, link)
            : $"{LinkText.Sentence(example.Trial.Program, link)} Later {WhatHappens(example)}.";

        // Other features matter more than other lines of the same one.
        bool hasOneFeature = evidence.Findings.All(finding => finding.Feature.Row == example.Feature.Row);
        IEnumerable<Finding> named =
            hasOneFeature ? evidence.Findings : evidence.Findings.DistinctBy(each => each.Feature);
        List<string> others = [.. named.Select(SubjectOf).Except([SubjectOf(example), Feature.Memory.Row])];
        if (others.Count > MaxOthersNamed) others = [.. others[..(MaxOthersNamed - 1)], "more"];
        return others is [] ? sentence : $"{sentence} Also seen with {Wording.List(others)}.";
    }

    /// <summary>What went wrong in a file's own runs, whatever its entry. Null unless it failed.</summary>
    public static string? OfFile(CaseResult file)
    {
        if (file is not { Verdict: Verdict.Failed, Trial: { } trial }) return null;

        // A crash that the sanitizers have placed is told once.
        bool isCrashPlaced = trial.Symptoms is [{ Kind: CrashedAtAccess }, ..];
        IEnumerable<string> clauses = trial.Symptoms.Where(symptom => !(isCrashPlaced && symptom.Kind == Crashed))
            .Concat(StandaloneFaults.In(file.Case, trial).Select(finding => finding.Symptom))
            .Select(symptom => WhatHappens(symptom, trial));
        return $"With this file, {string.Join("; ", clauses.Distinct())}.";
    }

    /// <summary>
    /// For one line of a terminal, where the end may be cut off: "sub, in op_sub: it prints '-85' ...".
    /// </summary>
    public static string Headline(Evidence evidence)
    {
        Finding example = evidence.Example;
        if (example.Symptom.Kind == NotImplemented) return $"not written yet: {Wording.List(RowsOf(evidence))}";
        if (example.Symptom.Kind == LeftBehind) return "memory: not all is released when it exits";

        string place = evidence.Places is [var first, ..] ? $", in {first.Code.Function}" : "";
        string what = example.Link is { } link ? $"it leaves a wrong {LinkText.Name(link.Field)}" : WhatHappens(example);
        return $"{SubjectOf(example)}{place}: {what}";
    }

    private static List<string> RowsOf(Evidence evidence) =>
        [.. OpcodeCases.CourseOrder.Intersect(evidence.Findings.Select(finding => finding.Feature.Row))];

    private static string NotWritten(Evidence evidence, TestReport report)
    {
        List<string> missing = RowsOf(evidence);
        string verb = missing is [not Fairness.Comments] ? "is" : "are";
        string sentence = $"{Wording.List(missing)} {verb} not implemented, and {verb} treated as any unknown word is.";

        // Without pall, no other opcode can be tested.
        List<string> rest =
            [.. ChecklistRow.AllIn(report).Select(row => row.Name).Intersect(Fairness.Names).Except(missing)];
        return rest.Contains("pall")
            ? $"{sentence} Meanwhile, test the rest with --only {string.Join(',', rest)}"
            : sentence;
    }

    // What the control that passed or the shrinking has shown besides, or the error that a crash took the place of.
    private static string Advice(Finding finding) =>
        finding.Feature == Feature.LineEnd
            ? " With a space before each newline it is right, so the newline is still part of the word."
        : finding.Trial is { Own: { Signal: not null, Error: "" }, Expected.Error: not "" }
            ? $" It should stop with {Quote(finding.Trial.Expected.Error)}."
        : finding.Feature.Kind != FeatureKind.Size || finding.Trial.IsHung ? ""
        : finding.Feature == Feature.LongLine || finding.Feature == Feature.LongFile
            ? " A shorter one is right, so reading is most likely cut at a fixed size."
        : " With fewer it is right, so look for an array of fixed size.";

    // Such as "At add on line 2, with 1 value on the stack".
    private static string Input(Finding finding)
    {
        TestProgram program = finding.Trial.Program;
        if (finding.Symptom.Actual.FailedCall is { } call) return $"When malloc fails in {call}";
        if (finding.Feature.Kind is not (FeatureKind.Instruction or FeatureKind.CommandLine))
            return $"With {finding.Feature.Describe(program)}";
        if (program.Lines.ElementAtOrDefault(finding.Line - 1) is not { } line) return $"With {SubjectOf(finding)}";

        string place = $"At {SubjectOf(finding)} on line {finding.Line}";
        bool isFirstPush = line.Opcode == Opcode.Push && finding.Line == 1;
        string container = line.IsQueue ? "in the queue" : "on the stack";
        return line.Opcode is null or { IsMalformed: true } || isFirstPush ? place
            : line.Depth == 0 ? $"{place}, with nothing {container}"
            : $"{place}, with {Wording.Count(line.Depth, "value")} {container}";
    }

    private static string SubjectOf(Finding finding)
    {
        if (finding.Feature.Kind == FeatureKind.CommandLine) return $"{finding.Case.Name} on the command line";
        bool rowSaysTooLittle = finding.Feature.Kind is FeatureKind.Allocation or FeatureKind.Mixture
            || finding.Feature == Feature.Punctuation;
        if (rowSaysTooLittle) return finding.Feature.Describe(finding.Trial.Program);
        if (finding.Feature.Kind != FeatureKind.Instruction) return finding.Feature.Row;
        if (finding.Trial.Program.Lines.ElementAtOrDefault(finding.Line - 1) is not { } line) return finding.Feature.Row;

        string code = string.Join(' ', line.Code);
        return line.Opcode == Opcode.UnknownWord ? $"the unknown word {Quote(code)}"
            : line.Opcode == Opcode.BadPush && line.Code is [_] ? "push with no operand"
            : line.Opcode == Opcode.Push && (finding.Link is not null || line.IsQueue) ? "push"
            : code;
    }

    private static string WhatHappens(Finding finding) => WhatHappens(finding.Symptom, finding.Trial);

    private static string WhatHappens(Symptom symptom, Trial trial)
    {
        (Outcome expected, Outcome actual) = (trial.Expected, symptom.Actual);
        string message = actual.Error != "" ? actual.Error : actual.Output[RightLines(expected, actual)..];
        (string said, string due) = (Quote(message), Quote(expected.Error));
        return symptom.Kind switch
        {
            Hung => "it does not end in time: it hangs, or is too slow. --timeout allows longer",
            TooMuchOutput => "it prints far too much, and was ended",
            CrashedAtAccess => $"it is killed by {actual.Signal} in {symptom.Memory!.Where}: {symptom.Memory.What}",
            Crashed when actual is { Signal: null, MemoryErrors: [.., var last] } =>
                $"its sanitizer ends it with status {actual.Status}: {last.Clause}",
            Crashed => $"it is killed by {actual.Signal}",
            ErrorOnOutput => "the error goes to standard output, and belongs on standard error",
            OutputOnError => "the output goes to standard error, and belongs on standard output",
            MissedError => $"it prints no error and exits with 0, but should stop with {due}",
            SilentError => $"it exits with {actual.Status} and nothing on standard error, where {due} is due",
            FalseError => $"it prints the error {said}, where none is due",
            WrongLineNumber => $"the error has the wrong line number: {said} should be {due}",
            WrongMessage when symptom.Detail == Comparison.NoNewline => "the error line lacks its newline",
            ExtraLine => $"the error is followed by {LineIn(message[(message.IndexOf('\n') + 1)..])} on standard error",
            WrongMessage or AnotherError =>
                $"the error is {said}, and should be {(said == due ? "different further on" : due)}",
            KeptRunning => "besides the error it prints output that is not due",
            LostOutput => "what the program should print before its error is missing",
            WrongOutput => OutputSentence(expected, actual),
            WrongStatus => $"the exit status is {actual.Status}, and should be {expected.Status}",
            MallocFailure => AfterFailedMalloc(symptom),
            Varies => "its results vary from run to run, as when memory is read before it is set",
            SymptomKind.WrongLink => $"line {trial.WrongLinks.First().Line} leaves a link of the list wrong",
            _ => symptom.Memory!.Clause,
        };
    }

    // Where the first line of output that differs starts.
    private static int RightLines(Outcome expected, Outcome actual) =>
        expected.Output[..expected.Output.AsSpan().CommonPrefixLength(actual.Output)].LastIndexOf('\n') + 1;

    private static string OutputSentence(Outcome expected, Outcome actual)
    {
        int start = RightLines(expected, actual);
        (string right, string printed) = (LineIn(expected.Output[start..]), LineIn(actual.Output[start..]));
        if (start == actual.Output.Length) return $"it exits with {actual.Status} without printing {right}";
        return right == printed
            ? $"the output {right} differs at its end"
            : $"it prints {printed} where it should print {right}";
    }

    private static string AfterFailedMalloc(Symptom symptom) => symptom.Actual switch
    {
        { Ending: not Ending.Exited } => "it does not end",
        _ when symptom.Memory is { } access => $"it goes on to {access.What.Split(';')[0]} in {access.Where}",
        { Signal: { } signal } => $"it is killed by {signal}",
        { Error: "", Status: var status } => $"it prints nothing on standard error, and exits with {status}",
        { Error: var error } when error + "\n" == Comparison.MallocFailed => "its error lacks a newline",
        { Error: Comparison.MallocFailed } => "it prints its error, but its output or its exit status is wrong",
        { Error: var error } when error.StartsWith(Comparison.MallocFailed, StringComparison.Ordinal) =>
            $"its error is followed by {LineIn(error[Comparison.MallocFailed.Length..])}",
        { Error: var error } => $"its error is {Quote(error)}, and should be {Quote(Comparison.MallocFailed)}",
    };

    private static string LineIn(string text) =>
        text == "" ? "nothing" : text[0] == '\n' ? "an empty line" : Quote(text);

    private static string Quote(string text) =>
        $"'{Cells.KeepStart(EntryText.Shortened(text.Split('\n')[0]), MaxQuoted)}'";
}
