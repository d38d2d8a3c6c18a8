using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Processes;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Reports;

/// <summary>The headline of each entry: the input, and what happened at it. It is not yet safe to show.</summary>
internal static class Summaries
{
    private const int MaxQuoted = 50;
    private const int MaxOthersNamed = 8;

    public static string Of(Cause cause) =>
        cause.Missing is { } missing ? Sentence(missing) : Sentence(cause) + Others(cause) + Crashes(cause);

    private static string Sentence(MissingFeatures missing)
    {
        static string Are(List<string> names) =>
            $"{Wording.List(names)} {(names is [not Fairness.Comments] ? "is" : "are")}";

        return (missing.Unknown is [] ? "" : $"{Are(missing.Unknown)} not implemented. ")
            + (missing.Ignored is [] ? "" : $"{Are(missing.Ignored)} silently ignored. ")
            + $"Meanwhile, test the rest with --only {string.Join(',', missing.Present)}";
    }

    private static string Sentence(Cause cause)
    {
        Sighting example = cause.Example;
        if (example.Link is not null)
        {
            string result = cause.Kind == SymptomKind.WrongLink ? "" : $" Later {WhatHappens(example)}.";
            return LinkText.Sentence(example) + result;
        }

        if (example.Trial.Actual.FailedCall is not null && cause.Kind != ErrorOnOutput)
            return $"When malloc fails in {example.Place}, {AfterFailedMalloc(example.Trial.Actual)}.";

        string what = cause.IsOnlySlow
            ? "it is too slow: it ends, but not in time. --timeout allows more"
            : WhatHappens(example);
        if (cause.IgnoresItsProgram) return $"Whatever the program is, it does the same: {what}.";
        if (cause.IsOnlySlow)
            return $"With a program of {Simplifications.Size(example.Trial.Case.Source).Lines:N0} lines, {what}.";
        if (example.Stack is { } fault && cause.Kind != Varies)
            return $"After {Input(example)}, {StackSentence(fault, example)}.";
        if (cause.Kind == Leak) return $"{example.Symptom.Memory!.Sentence} {LeakSentence(example)}";

        bool isOnLine = example.Layout is null && example.Opcode is not null;
        string hint = example.Layout == Layout.LongLine ? " Look for a fixed buffer." : "";
        return $"{(isOnLine ? "At" : "With")} {Input(example)}, {what}.{hint}";
    }

    private static string WhatHappens(Sighting sighting)
    {
        (Outcome expected, Outcome actual) = (sighting.Trial.Expected, sighting.Trial.Actual);
        MemoryError? memory = sighting.Symptom.Memory;
        string lastOutput = actual.Output.Split('\n').LastOrDefault(line => line != "") ?? "";
        string said = Quote(actual.Error == "" ? lastOutput : actual.Error);
        return sighting.Symptom.Kind switch
        {
            Hung => "it hangs, and was ended",
            TooMuchOutput => "it prints without end, and was ended",
            Crashed when memory is not null => $"it is killed by {actual.Signal} in {memory.Where}: {memory.What}",
            Crashed when sighting.Symptom.FollowsError => $"it prints its error, and then is killed by {actual.Signal}",
            Crashed => $"it is killed by {actual.Signal}",
            ErrorOnOutput => "the error goes to standard output, and belongs on standard error",
            OutputOnError => "the output goes to standard error, and belongs on standard output",
            MissedError => $"it goes on, and should stop with {Quote(expected.Error)}",
            SilentError => $"it exits with {actual.Status} and no message, and should print {Quote(expected.Error)}",
            FalseError => $"it stops with {said}, though that is no error",
            WrongLineNumber => $"the error has the wrong line number: {said} should be {Quote(expected.Error)}",
            WrongMessage when sighting.Symptom.Edit == new Edit("\n", "") => "the error line lacks its newline",
            WrongMessage when sighting.Symptom.Edit == Diagnosis.QuotesMore =>
                $"the error is {said}, and should quote only the first word",
            WrongMessage when said == Quote(expected.Error) => "the error starts right, but its end is wrong",
            WrongMessage => $"the error is {said}, and should be {Quote(expected.Error)}",
            KeptRunning => "it prints the error and goes on. The first error must stop the program",
            LostOutput => "what the program printed before its error is lost",
            WrongOutput => OutputSentence(expected, actual),
            WrongStatus => $"the exit status is {actual.Status}, and should be {expected.Status}",
            Varies => "its results vary from run to run, as when memory is read before it is set, or past its end",
            _ => memory!.Sentence.TrimEnd('.'),
        };
    }

    private static string OutputSentence(Outcome expected, Outcome actual)
    {
        // From the start of the first line that differs.
        int start = expected.Output[..expected.Output.AsSpan().CommonPrefixLength(actual.Output)].LastIndexOf('\n') + 1;
        static string Line(string rest) => rest == "" ? "nothing" : rest[0] == '\n' ? "an empty line" : Quote(rest);
        (string right, string printed) = (Line(expected.Output[start..]), Line(actual.Output[start..]));
        if (right == printed) return $"the output {right} differs in its newline";

        string ending = actual.Status != expected.Status ? $", and it exits with {actual.Status}" : "";
        return $"it prints {printed} where it should print {right}{ending}";
    }

    private static string StackSentence(StackFault fault, Sighting sighting) => fault switch
    {
        StackFault.Exchanged => "the result is wrong: it takes its two values the wrong way round",
        StackFault.Unchanged => "the stack is as it was before",
        StackFault.WrongOrder => "the values on the stack are in the wrong order",
        StackFault.TooMany => "the stack has too many values",
        StackFault.TooFew => "the stack has lost a value",
        StackFault.Hidden when sighting.SetsMode => $"the mode is wrong. Later {WhatHappens(sighting)}",
        StackFault.Hidden =>
            $"something that pall does not show, such as a link, is wrong. Later {WhatHappens(sighting)}",
        StackFault.WrongValue => $"the stack holds a wrong value. At a pall, {WhatHappens(sighting)}",
        _ => $"the stack is broken. At a pall, {WhatHappens(sighting)}",
    };

    private static string LeakSentence(Sighting leak) =>
        leak.EndsInError ? $"It is lost when {Input(leak)} stops the program." : $"It shows with {Input(leak)}.";

    private static string AfterFailedMalloc(Outcome actual) => actual switch
    {
        { Ending: not Ending.Exited } => "it does not end",
        { MemoryErrors: [{ Kind: MemoryErrorKind.BadAccess } access, ..] } =>
            $"it goes on to {access.What.Split(';')[0]} in {access.Where}",
        { Signal: { } signal } => $"it is killed by {signal}",
        { Error: "" } when actual.Output.Contains("malloc") => "it prints an error on standard output",
        { Error: "" } => $"it prints no error, and exits with {actual.Status}",
        _ when actual.Error + "\n" == Diagnosis.MallocFailed => "its error lacks a newline",
        _ when !Diagnosis.SaysMallocFailed(actual) =>
            $"its error is {Quote(actual.Error)}, and should be just {Quote(Diagnosis.MallocFailed)}",
        { Status: not 1 } => $"the exit status is {actual.Status}, and should be 1",
        _ => "it goes on after its error",
    };

    // Such as "add on line 2, on a stack of 1".
    private static string Input(Sighting sighting)
    {
        Case test = sighting.Trial.Case;
        string[] lines = Simplifications.LinesOf(test.Source);
        if (test.Invocation != Invocation.Program) return $"{test.Name} on the command line";
        if (test.FailingAllocation > 0) return NameOf(sighting);
        if (lines is []) return "an empty file";
        if (sighting.Layout == Layout.LongLine)
            return $"a line of {lines.Max(line => line.TrimEnd('\n').Length):N0} bytes";
        if (sighting.Layout is { } layout) return layout.Name;
        if (sighting.Opcode is null)
            return sighting.Line > lines.Length ? "the end of the file" : "a file of blank lines or comments";

        Stepper before = Compilation.Parse(string.Concat(lines[..(sighting.Line - 1)])).StepThrough();
        foreach (Instruction instruction in before.Instructions) before.Step(instruction);

        Machine machine = before.Machine;
        string line = Cells.KeepStart(lines[sighting.Line - 1].Trim(), MaxQuoted);
        string name = sighting.Opcode == Opcode.UnknownWord ? $"the unknown instruction '{line}'" : line;
        string place = $"{name} on line {sighting.Line}";
        string container = machine.IsQueue ? "queue" : "stack";
        bool isFirstPush = sighting.Opcode == Opcode.Push && sighting.Line == 1;
        bool dependsOnStack = Opcode.All.Contains(sighting.Opcode) && !isFirstPush;
        return !dependsOnStack ? place
            : machine.Values.Count == 0 ? $"{place}, on an empty {container}"
            : $"{place}, on a {container} of {machine.Values.Count:N0}";
    }

    // Only inputs at which this very slip was seen.
    private static string Others(Cause cause)
    {
        if (cause.IgnoresItsProgram || cause.Kind == MallocFailure) return "";

        List<string> others =
            [.. cause.Sightings.Select(each => NameOf(each.Sighting)).Except([NameOf(cause.Example), ""])];
        if (others.Count > MaxOthersNamed) others = [.. others[..(MaxOthersNamed - 1)], "more"];
        return others is [] ? "" : $" It is the same for {Wording.List(others)}.";
    }

    private static string NameOf(Sighting sighting) =>
        sighting.Trial.Case.Invocation != Invocation.Program ? sighting.Trial.Case.Name
        : sighting.Trial.Case.FailingAllocation > 0 ? "a failed malloc"
        : sighting.Layout?.Name
            ?? (sighting.Opcode == Opcode.UnknownWord ? "an unknown instruction"
                : sighting.Opcode == Opcode.BadPush ? "a bad push"
                : sighting.Opcode?.Name ?? "");

    private static string Crashes(Cause cause)
    {
        int count = cause.Sightings.Count(each => each.Failure.Has(Crashed));
        bool isSaidAlready = cause.Kind is Crashed or MallocFailure;
        return count == 0 || isSaidAlready ? "" : $" It crashes in {Wording.Count(count, "case")}.";
    }

    private static string Quote(string text) => $"'{Cells.KeepStart(text.Split('\n')[0], MaxQuoted)}'";
}
