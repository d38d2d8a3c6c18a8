using Monty.Compiler.Syntax;
using Monty.Tester.Judging;
using Monty.Tester.Watching;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Findings;

/// <summary>The ways in which two sightings with different keys are still one bug.</summary>
internal static class SameBug
{
    private static readonly Func<Sighting, Sighting, bool>[] Rules =
        [HaveSameAccess, HaveSameCrash, HaveSameMessage, LackSameCheck, HaveCopiedSlip];

    public static bool Are(Sighting one, Sighting other) =>
        one.Link is not null || other.Link is not null
            ? HaveSameLink(one, other)
            : Rules.Any(rule => rule(one, other) || rule(other, one));

    private static bool HaveSameLink(Sighting one, Sighting other) => (one.Link, other.Link) switch
    {
        ({ } a, { } b) => a.Depth == b.Depth && Math.Min(a.Target, 0) == Math.Min(b.Target, 0),
        _ => one.Opcode == other.Opcode && (one.Stack ?? other.Stack) == StackFault.Hidden,
    };

    // Each unchecked malloc needs a check of its own, wherever its null pointer is used.
    private static bool HaveSameAccess(Sighting one, Sighting other)
    {
        static MemoryError? Access(Sighting sighting) => sighting.Stack is null or StackFault.Hidden
            ? sighting.Trial.Actual.MemoryErrors.FirstOrDefault(error => error.Kind == MemoryErrorKind.BadAccess)
            : null;

        if (Access(one) is not { Place: not null } a || Access(other) is not { } b || a.Place != b.Place) return false;
        if (one.Symptom.Kind == MallocFailure && other.Symptom.Kind == MallocFailure) return false;
        return a.What == b.What || (one.Symptom.IsSevere && other.Symptom.IsSevere && (one.Stack ?? other.Stack) is null);
    }

    private static bool HaveSameCrash(Sighting crash, Sighting other)
    {
        bool isSameInput = crash.Opcode == other.Opcode && crash.Layout == other.Layout && crash.Line > 0;
        if (!isSameInput || crash is not { Symptom.Kind: Crashed, Stack: null }) return false;

        // A division the wrong way round divides by the value that was not checked.
        if (other.Stack == StackFault.Exchanged) return crash.Trial.Actual.Signal == "SIGFPE";

        // The sanitizer may have stopped at an earlier bug, and so have given no place for this one.
        return other is { Symptom: { Kind: Crashed, Memory: null }, Stack: null }
            && crash.EndsInError == other.EndsInError;
    }

    private static bool HaveSameMessage(Sighting one, Sighting other)
    {
        if (one.FirstErrorCall is null || one.FirstErrorCall != other.FirstErrorCall) return false;
        if (one.Symptom.Kind != other.Symptom.Kind || one.Opcode != other.Opcode) return false;
        return one.Symptom.Kind == MallocFailure
            ? one.Trial.Actual.Error == other.Trial.Actual.Error && one.Trial.Actual.Error != Diagnosis.MallocFailed
            : one.Symptom.Kind == WrongMessage && one.Layout != Layout.LongLine && other.Layout != Layout.LongLine;
    }

    // Past a missing check, a run may go on, crash, or meet another error. A bad push has several checks.
    private static bool LackSameCheck(Sighting one, Sighting other)
    {
        bool isSameLine = one.Opcode == other.Opcode && one.Opcode != Opcode.BadPush && one.Layout == other.Layout;
        bool isSameError = one.EndsInError && other.EndsInError && ErrorShape(one) == ErrorShape(other);
        return isSameLine && isSameError && PassesCheck(one) && (PassesCheck(other) || MeetsOtherError(other));

        static bool PassesCheck(Sighting each) =>
            each.Symptom.Kind is MissedError or Crashed && each.Stack is null && each.FirstErrorCall is null
            && !each.Symptom.FollowsError;

        static bool MeetsOtherError(Sighting each) =>
            each.Symptom.Kind == WrongMessage && Diagnosis.IsErrorOfLanguage(each.Trial.Actual.Error);
    }

    // The arithmetic opcodes are often copied from one another, slips and all, and so are stack and queue.
    private static bool HaveCopiedSlip(Sighting one, Sighting other)
    {
        if (one.Stack != other.Stack) return false;
        if (one.SetsMode && other.SetsMode) return one.Symptom.Kind == other.Symptom.Kind;

        bool areBothArithmetic = one.Opcode?.Effect == Effect.Computes && other.Opcode?.Effect == Effect.Computes;
        if (!areBothArithmetic || one.Opcode == other.Opcode || one.Layout != other.Layout) return false;
        return one.Stack is null
            ? Slip(one) == Slip(other)
            : one.Stack is not (StackFault.WrongValue or StackFault.Unreadable);

        static (SymptomKind, string?, string?, string) Slip(Sighting each) => (
            each.Symptom.Kind, each.Symptom.Edit?.Right, each.Symptom.Edit?.Wrong.Replace(each.Opcode!.Name, ""),
            ErrorShape(each));
    }

    // The end of the right error, such as "stack too short", is the same for each opcode.
    private static string ErrorShape(Sighting sighting) =>
        sighting.Opcode == Opcode.UnknownWord ? "" : sighting.Trial.Expected.Error.Split(',', ':')[^1];
}
